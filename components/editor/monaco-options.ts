import type { editor } from './monaco';
import { EDITOR_LABEL, METRICS } from './surface';

/** Monaco's options: laid out as the textarea is, and without the furniture of a code editor. */
export function editorOptions(host: HTMLElement): editor.IStandaloneEditorConstructionOptions {
  return {
    model: null,
    ariaLabel: EDITOR_LABEL,
    automaticLayout: true,
    // A real textarea is what the page's shortcuts and assistive tools recognise as a text field.
    editContext: false,
    fixedOverflowWidgets: true,

    fontFamily: getComputedStyle(host).getPropertyValue('--font-mono'),
    fontSize: METRICS.fontSizePx,
    lineHeight: METRICS.lineHeightPx,
    padding: { top: METRICS.paddingPx, bottom: METRICS.paddingPx },
    lineNumbersMinChars: METRICS.gutterDigits,
    lineDecorationsWidth: METRICS.gutterGapPx,
    glyphMargin: false,
    folding: false,

    minimap: { enabled: false },
    guides: { indentation: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    renderLineHighlight: 'none',
    matchBrackets: 'near',
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
    find: { addExtraSpaceOnTop: false },
    // Monaco's own search for CSS colours runs in its worker.
    defaultColorDecorators: 'never',
    unusualLineTerminators: 'off',
    'semanticHighlighting.enabled': false,

    wordBasedSuggestions: 'off',
    quickSuggestions: { other: 'on', comments: 'off', strings: 'off' },
    acceptSuggestionOnCommitCharacter: false,
    suggestLineHeight: 24,
    suggest: { showWords: false, insertMode: 'insert' },
  };
}
