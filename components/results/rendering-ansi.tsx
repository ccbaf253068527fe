import type { CSSProperties, ReactNode } from 'react';
import { parseAnsi, type AnsiStyle } from '@/lib/result/ansi';
import { MarkedText } from './marked-text';

/** Black, red, green, yellow, blue, magenta, cyan and white, then their bright forms. */
const TERMINAL_COLORS = (
  '#000000 #cd3131 #0d8a4f #a68a00 #2472c8 #bc3fbc #118fa8 #e5e5e5 ' +
  '#666666 #f14c4c #23d18b #f5f543 #3b8eea #d670d6 #29b8db #ffffff'
).split(' ');
/** As text on the page's own background, the colours that one of the themes would swallow. */
const LEGIBLE: Record<number, string> = {
  0: 'light-dark(#000000, #8d929e)',
  7: 'light-dark(#666b78, #e5e5e5)',
  10: 'light-dark(#14a05e, #23d18b)',
  11: 'light-dark(#a68a00, #f5f543)',
  15: 'light-dark(#515662, #ffffff)',
};

function paint(color: AnsiStyle['color']): string | undefined {
  return typeof color === 'number' ? TERMINAL_COLORS[color] : color;
}

function toCss({ color, background, inverse, bold, faint, italic, underline, strike }: AnsiStyle): CSSProperties {
  const ink = (background === undefined && typeof color === 'number' && LEGIBLE[color]) || paint(color);
  return {
    color: inverse ? (paint(background) ?? 'var(--bg)') : ink,
    backgroundColor: inverse ? (ink ?? 'var(--text)') : paint(background),
    fontWeight: bold ? 700 : undefined,
    fontStyle: italic ? 'italic' : undefined,
    opacity: faint ? 0.7 : undefined,
    textDecoration: [underline && 'underline', strike && 'line-through'].filter(Boolean).join(' ') || undefined,
  };
}

/** Text as a terminal draws it. The codes stay in the page, hidden, so that its text is still the value. */
export function AnsiText({ text, isBlock }: { text: string; isBlock?: boolean }): ReactNode {
  return parseAnsi(text).map((run, index) => (
    <span key={index} style={toCss(run.style)}>
      {run.code && <span hidden>{run.code}</span>}
      <MarkedText text={run.text} isBlock={isBlock} />
    </span>
  ));
}
