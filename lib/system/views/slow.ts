import { quoteString } from '@/lib/sql/quote';
import { failedInHistory, slowInHistory } from './history';
import { NOT_A_VIEW_QUERY, type SqlParts, type SystemViewDefinition } from './model';

const LITERAL = String.raw`'(?:[^'\\]|\\.)*'|\b\d+(?:\.\d+)?\b`;

/** Before `normalizeQuery`, literals are blanked by a pattern, and the log does not say which database was in use. */
const DIALECTS = [
  { pattern: 'normalizeQuery(any(query))', group: 'normalized_query_hash', hasDatabase: true },
  { pattern: `replaceRegexpAll(query, ${quoteString(LITERAL)}, '?')`, group: 'pattern', hasDatabase: false },
];

/** `type` is a number on old servers and an Enum on new ones; 1 is a query's start in both. */
function ended({ from, windowSeconds }: SqlParts): string {
  return `FROM ${from}
WHERE event_date >= toDate(now() - ${windowSeconds}) AND event_time >= now() - ${windowSeconds}
  AND toUInt8(type) != 1 AND is_initial_query
  AND ${NOT_A_VIEW_QUERY}`;
}

export const slow: SystemViewDefinition = {
  id: 'slow',
  question: 'What was slow or failed?',
  summary: 'Past queries, grouped so that those which differ only in their literals count as one.',
  windowed: true,
  sections: [
    {
      title: 'Most time spent',
      note: 'The top 100. Plan opens the slowest run of each.',
      table: 'query_log',
      sql: (parts) =>
        DIALECTS.map(
          ({ pattern, group, hasDatabase }) => `SELECT ${pattern} AS pattern,
  sum(query_duration_ms) AS total_ms, count() AS runs, countIf(exception != '') AS errors,
  quantile(0.5)(query_duration_ms) AS median_ms, max(query_duration_ms) AS max_ms,
  sum(read_bytes) AS bytes_read, max(memory_usage) AS peak_memory,
  argMax(query, query_duration_ms) AS slowest${hasDatabase ? ', argMax(current_database, query_duration_ms) AS database' : ''}
${ended(parts)}
GROUP BY ${group}
ORDER BY total_ms DESC
LIMIT 100`,
        ),
      empty: 'No query ended in this time window.',
      fromHistory: slowInHistory,
      draw: {
        as: 'table',
        key: ['pattern'],
        hidden: ['slowest', 'database'],
        bar: 'total_ms',
        alarms: ['errors'],
        plan: 'slowest',
      },
    },
    {
      title: 'Failures',
      note: 'The latest 100. Plan opens the last run of each.',
      table: 'query_log',
      sql: (parts) =>
        DIALECTS.map(
          ({ pattern, group, hasDatabase }) => `SELECT ${pattern} AS pattern,
  count() AS errors, max(event_time) AS last_time, argMax(exception, event_time) AS last_error,
  argMax(query, event_time) AS latest${hasDatabase ? ', argMax(current_database, event_time) AS database' : ''}
${ended(parts)}
  AND exception != ''
GROUP BY ${group}
ORDER BY last_time DESC
LIMIT 100`,
        ),
      empty: 'No query failed in this time window.',
      fromHistory: failedInHistory,
      draw: { as: 'table', key: ['pattern'], hidden: ['latest', 'database'], alarms: ['last_error'], plan: 'latest' },
    },
  ],
};
