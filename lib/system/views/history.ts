/** The workspace's history, grouped as the query log is, for servers that keep none. */
import { descending, greatest, groups, median, sum, timeFormat } from 'd3';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import type { HistoryEntry } from '@/lib/workspace/records';
import type { Rows } from '../rows';

const MAX_GROUPS = 100;
const localTime = timeFormat('%Y-%m-%d %H:%M:%S');

/** As ClickHouse's `normalizeQuery`: a literal becomes `?`, a list of them `?..`, and comments go. */
export function normalizeQuery(sql: string): string {
  const pieces: { text: string; spaced: boolean }[] = [];
  let spaced = false;
  for (const token of tokenize(sql)) {
    if (isTrivia(token)) {
      spaced = pieces.length > 0;
      continue;
    }
    const isLiteral = token.kind === 'string' || token.kind === 'number';
    const listed = pieces.at(-2);
    if (isLiteral && pieces.at(-1)?.text === ',' && listed?.text.startsWith('?')) {
      pieces.pop();
      listed.text = '?..';
    } else pieces.push({ text: isLiteral ? '?' : sql.slice(token.start, token.end), spaced });
    spaced = false;
  }
  return pieces.map((piece) => (piece.spaced ? ' ' : '') + piece.text).join('');
}

function byPattern(entries: HistoryEntry[]): [string, HistoryEntry[]][] {
  return groups(entries, ({ sql }) => normalizeQuery(sql));
}

function toRows(types: Record<string, string>, records: Record<string, string | number>[]): Rows {
  const text = (value: string | number): string => (typeof value === 'number' ? String(+value.toFixed(3)) : value);
  return {
    columns: Object.entries(types).map(([name, type]) => ({ name, type })),
    rows: records
      .slice(0, MAX_GROUPS)
      .map((record) => Object.fromEntries(Object.entries(record).map(([name, value]) => [name, text(value)]))),
  };
}

export function slowInHistory(entries: HistoryEntry[]): Rows {
  const elapsed = ({ elapsedMs }: HistoryEntry): number => elapsedMs;
  const records = byPattern(entries).map(([pattern, runs]) => {
    const slowest = greatest(runs, elapsed)!;
    return {
      pattern,
      total_ms: sum(runs, elapsed),
      runs: runs.length,
      errors: runs.filter(({ outcome }) => outcome === 'error').length,
      median_ms: median(runs, elapsed)!,
      max_ms: slowest.elapsedMs,
      slowest: slowest.sql,
    };
  });
  return toRows(
    {
      pattern: 'String',
      total_ms: 'Float64',
      runs: 'UInt64',
      errors: 'UInt64',
      median_ms: 'Float64',
      max_ms: 'Float64',
      slowest: 'String',
    },
    records.sort((a, b) => descending(a.total_ms, b.total_ms)),
  );
}

/** `entries` come newest first, and so do the rows. */
export function failedInHistory(entries: HistoryEntry[]): Rows {
  const records = byPattern(entries.filter(({ outcome }) => outcome === 'error')).map(([pattern, runs]) => {
    const { startedAt, error = '', sql } = runs[0]!;
    return { pattern, errors: runs.length, last_time: localTime(new Date(startedAt)), last_error: error, latest: sql };
  });
  return toRows(
    { pattern: 'String', errors: 'UInt64', last_time: 'DateTime', last_error: 'String', latest: 'String' },
    records,
  );
}
