/**
 * Totals, and then extremes, follow the rows, each after a blank line. In a result of one text column an empty string
 * is a blank line too, and there only the statement can say which is meant.
 */
import { codeTokens } from '@/lib/sql/lexer';

/** Totals and extremes, with the blank line before each. */
export const MAX_SUMMARY_LINES = 5;

export interface SummaryRow {
  label: 'Totals' | 'Min' | 'Max';
  /** Counted from the first row of data. */
  line: number;
}

export interface Summaries {
  totals: boolean;
  extremes: boolean;
}

/** What the statement's own text asks for. */
export function requestedSummaries(sql: string): Summaries {
  const words = codeTokens(sql).map(({ text }) => text.toUpperCase());
  const isOn = (value = ''): boolean => /^'?(?:1|TRUE)'?$/.test(value);
  return {
    totals: words.some((word, at) => word === 'WITH' && words[at + 1] === 'TOTALS'),
    extremes: words.some((word, at) => word === 'EXTREMES' && words[at + 1] === '=' && isOn(words[at + 2])),
  };
}

/** Parts `lineCount` lines into rows and the summaries, of those that are `possible`, at their end. */
export function splitSummaries(
  lineCount: number,
  isBlank: (line: number) => boolean,
  possible: Summaries,
): { rowCount: number; summaryRows: SummaryRow[] } {
  let rowCount = lineCount;
  const summaryRows: SummaryRow[] = [];
  const take = (...labels: SummaryRow['label'][]): void => {
    const blank = rowCount - labels.length - 1;
    if (blank < 0 || !isBlank(blank)) return;
    summaryRows.unshift(...labels.map((label, index) => ({ label, line: blank + 1 + index })));
    rowCount = blank;
  };
  if (possible.extremes) take('Min', 'Max');
  if (possible.totals) take('Totals');
  return { rowCount, summaryRows };
}
