import { QueryError } from '@/lib/engine/errors';
import { locateError } from '@/lib/engine/locate-error';
import type { StatementRun } from '@/lib/run/run-script';
import type { Range } from '@/lib/sql/lexer';

export interface ErrorMark extends Range {
  message: string;
}

/** Where a failed statement's error lies in the text that was run, if the engine's message tells. */
export function errorMark({ statement, error }: StatementRun): ErrorMark | undefined {
  const range = error instanceof QueryError ? locateError(error, statement.sql) : undefined;
  return (
    range && {
      start: statement.start + range.start,
      end: statement.start + range.end,
      message: (error as QueryError).message,
    }
  );
}

/** The line and column of `offset`, from 1, with a character outside the BMP counted once. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: [...lines.at(-1)!].length + 1 };
}
