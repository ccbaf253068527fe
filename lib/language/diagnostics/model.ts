import type { Range } from '@/lib/sql/lexer';

export interface TextEdit extends Range {
  text: string;
}

export interface Fix extends TextEdit {
  title: string;
}

/** Offsets count from the start of the statement. */
export interface Diagnostic extends Range {
  severity: 'error' | 'warning';
  message: string;
  /** The likeliest first. */
  fixes: Fix[];
  /** More text at the statement's end may put it right: a closing bracket, a FROM, an alias. */
  isUnfinished?: boolean;
}

/** An error at a name, with the names that may have been meant, as they are to be written. */
export function misspelling({ start, end }: Range, message: string, meant: readonly string[]): Diagnostic {
  return {
    start,
    end,
    severity: 'error',
    message: meant[0] ? `${message} Did you mean ${meant[0]}?` : message,
    fixes: meant.map((text) => ({ start, end, text, title: `Change to ${text}` })),
  };
}
