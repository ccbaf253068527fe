import { isTrivia, tokenize, type Range, type Token } from './lexer';

/** From a statement's first token to its last: without the comments around it or the semicolon after it. */
export interface Statement extends Range {
  /** `text.slice(start, end)` */
  sql: string;
  /** The last caret offset that `statementAt` gives to it. */
  reach: number;
}

/** Splits a script into statements. Pass `tokens` if the text is already tokenized. */
export function splitStatements(text: string, tokens: readonly Token[] = tokenize(text)): Statement[] {
  const statements: Statement[] = [];
  let start = -1;
  let end = 0;
  const close = (closedAt: number): void => {
    if (start >= 0) statements.push({ start, end, sql: text.slice(start, end), reach: closedAt });
    start = -1;
  };
  for (const token of tokens) {
    if (token.kind === 'semicolon') close(token.end);
    // An unclosed comment stays in the statement, so that the engine reports it and no text is skipped in silence.
    else if (!isTrivia(token) || (token.unterminated && start >= 0)) {
      if (start < 0) start = token.start;
      end = token.end;
      if (token.kind === 'data') close(end);
    }
  }
  close(text.length);

  statements.forEach((statement, index) => {
    const next = statements[index + 1];
    if (!next) {
      statement.reach = text.length;
      return;
    }
    // Comments right above a statement are its heading; the blank lines before them trail the one before.
    const gap = text.slice(statement.reach, next.start);
    const lineEnd = gap.indexOf('\n');
    if (lineEnd < 0) statement.reach = Math.max(statement.reach, next.start - 1);
    else statement.reach += gap.lastIndexOf('\n', lineEnd + gap.slice(lineEnd).search(/\S|$/));
  });
  return statements;
}

/**
 * The statement that a caret at `offset` means. A statement owns the rest of its last line and the blank lines
 * after that; comments on the lines above a statement belong to it. Undefined only if there is no statement.
 */
export function statementAt(statements: readonly Statement[], offset: number): Statement | undefined {
  return statements.find((statement) => offset <= statement.reach) ?? statements.at(-1);
}
