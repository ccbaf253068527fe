import { resolveColor } from '@/components/ui/resolve-color';
import { HIGHLIGHT_STYLES } from '@/lib/sql/highlight';
import { editor } from './monaco';

const THEME_NAME = 'planhouse';
const TRANSPARENT = '#00000000';

/** For each design token, the colours of Monaco that take it. */
const COLOURS: Record<`--${string}`, string[]> = {
  '--bg': ['editor.background', 'editorGutter.background', 'input.background'],
  '--bg-raised': ['editorWidget.background', 'menu.background'],
  '--bg-hover': ['list.hoverBackground', 'textCodeBlock.background'],
  '--bg-active': ['editorBracketMatch.background', 'scrollbarSlider.background', 'editor.inactiveSelectionBackground'],
  '--border': ['editorWidget.border', 'editorSuggestWidget.border', 'editorHoverWidget.border', 'input.border'],
  '--border-strong': ['scrollbarSlider.hoverBackground', 'scrollbarSlider.activeBackground'],
  '--text': [
    'foreground',
    'editor.foreground',
    'menu.foreground',
    'list.hoverForeground',
    'editorCursor.foreground',
    'editorLineNumber.activeForeground',
    'editorSuggestWidget.selectedForeground',
  ],
  '--text-faint': ['editorLineNumber.foreground'],
  '--accent': [
    'focusBorder',
    'inputValidation.infoBorder',
    'textLink.foreground',
    'list.highlightForeground',
    'list.focusHighlightForeground',
  ],
  '--accent-soft': ['editorSuggestWidget.selectedBackground'],
  '--danger': ['editorError.foreground'],
  '--warning': ['editorWarning.foreground', 'editorLightBulb.foreground', 'editorLightBulbAutoFix.foreground'],
  '--warning-soft': ['editor.findMatchHighlightBackground'],
  '--sql-function': ['symbolIcon.functionForeground', 'editorSuggestWidget.selectedIconForeground'],
};

/** Draws Monaco's theme from the design tokens as they resolve now. */
export function applyTheme(theme: 'light' | 'dark'): void {
  const colours = Object.entries(COLOURS).flatMap(([token, names]) => {
    const colour = resolveColor(token as `--${string}`);
    return names.map((name) => [name, colour] as const);
  });
  editor.defineTheme(THEME_NAME, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: [
      { token: '', foreground: resolveColor('--text'), background: resolveColor('--bg') },
      ...HIGHLIGHT_STYLES.map((style) => ({ token: style, foreground: resolveColor(`--sql-${style}`) })),
    ],
    colors: {
      ...Object.fromEntries(colours),
      'editor.selectionBackground': `${resolveColor('--accent')}40`,
      'editorBracketMatch.border': TRANSPARENT,
      'scrollbar.shadow': TRANSPARENT,
    },
  });
  editor.setTheme(THEME_NAME);
}
