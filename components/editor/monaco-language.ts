import { highlightLine } from '@/lib/sql/highlight';
import { languages } from './monaco';

export const LANGUAGE_ID = 'sql';

class LineState implements languages.IState {
  constructor(readonly carry: string) {}

  clone(): LineState {
    return this;
  }

  equals(other: languages.IState): boolean {
    return other instanceof LineState && other.carry === this.carry;
  }
}

/** Teaches Monaco ClickHouse's comments and brackets, and colours it with our own lexer. */
export function registerLanguage(): void {
  const brackets: languages.CharacterPair[] = [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
  ];
  const pairs = [...brackets, ...["'", '"', '`'].map((quote) => [quote, quote] as const)];
  languages.register({ id: LANGUAGE_ID });
  languages.setLanguageConfiguration(LANGUAGE_ID, {
    comments: { lineComment: '--', blockComment: ['/*', '*/'] },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
    wordPattern: /[\p{L}\p{N}_$]+/gu,
  });
  languages.setTokensProvider(LANGUAGE_ID, {
    getInitialState: () => new LineState(''),
    tokenize(line, state) {
      const { spans, carry } = highlightLine(line, (state as LineState).carry);
      const tokens = spans.map(({ start, style }) => ({ startIndex: start, scopes: style ?? '' }));
      return { tokens, endState: new LineState(carry) };
    },
  });
}
