import { quoteIdentifier } from '@/lib/sql/quote';
import { columnsIn, type Test } from '../conditions';
import type { Rule } from '../rule';
import {
  codeEvidence,
  filterEvidence,
  indexedColumns,
  leadingKeyColumns,
  poorlyPrunedScan,
  readEvidence,
} from '../scan';

/** The formats of `formatDateTime` that name one whole day, month or year, and the text that they give. */
const PERIODS = [
  { formats: ['%Y-%m-%d', '%F'], text: /^'(\d{4})-(\d\d)-(\d\d)'$/ },
  { formats: ['%Y%m%d'], text: /^'(\d{4})(\d\d)(\d\d)'$/ },
  { formats: ['%Y-%m'], text: /^'(\d{4})-(\d\d)'$/ },
  { formats: ['%Y%m'], text: /^'(\d{4})(\d\d)'$/ },
  { formats: ['%Y'], text: /^'(\d{4})'$/ },
];

/** ClickHouse sees through functions that keep order (`toDate`, `toString`), so only the funnel tells which hide a key. */
export const hiddenKey: Rule = {
  id: 'hidden-key',
  looksFor: 'A function that hides a key column',
  needs: 'table-facts',
  replaces: ['unindexed-filter', 'substring-search'],
  check(step, context) {
    const scan = poorlyPrunedScan(step, context);
    if (!scan?.facts) return undefined;
    const leading = leadingKeyColumns(scan.facts);
    const indexed = indexedColumns(scan);
    const unused = [...leading, ...columnsIn(scan.facts.partitionKey)].filter((name) => !indexed.includes(name));
    const hiding = scan.conditions.find(
      ({ test, columns }) => test && !test.column && columns.length === 1 && unused.includes(columns[0]!),
    );
    if (!hiding?.test) return undefined;
    const column = hiding.columns[0]!;
    const range = rangeFor(hiding.test, quoteIdentifier(column));
    return {
      severity: range ? 'high' : 'medium',
      title: `A function hides the key column ${column}`,
      evidence: [
        ...filterEvidence(scan.conditions.filter(({ test }) => test?.subject === hiding.test!.subject)),
        ...(leading.includes(column)
          ? codeEvidence('Primary key', scan.facts.primaryKey)
          : codeEvidence('Partition key', scan.facts.partitionKey)),
        ...readEvidence(scan),
      ],
      remedy: range
        ? 'ClickHouse cannot work back from this function to a range of the key. Compare the column itself.'
        : `ClickHouse cannot work back from this expression to a range of the key. Compare \`${column}\` itself, or add a range on it beside this condition.`,
      fix: range ? { kind: 'fragment', label: 'The same rows, as a range', sql: range } : undefined,
      indexMayHelp: !range,
    };
  },
};

/** The range is read in the column's time zone, as the function's result is when it names no zone of its own. */
function rangeFor({ kind, subject, value }: Test, column: string): string | undefined {
  const period = PERIODS.find(({ formats }) => formats.some((f) => subject === `formatDateTime(${column}, '${f}')`));
  const [year, month, day] = period?.text.exec(value)?.slice(1).map(Number) ?? [];
  if (kind !== 'equals' || year === undefined) return undefined;
  const start = new Date(Date.UTC(year, (month ?? 1) - 1, day ?? 1));
  const exists = start.getUTCFullYear() === year && start.getUTCMonth() + 1 === (month ?? 1) && day !== 0;
  if (!exists) return undefined;
  const end = new Date(day ? Date.UTC(year, month! - 1, day + 1) : Date.UTC(year, month ?? 12, 1));
  const literal = (date: Date) => `'${date.toISOString().slice(0, 10)}'`;
  return `${column} >= ${literal(start)} AND ${column} < ${literal(end)}`;
}
