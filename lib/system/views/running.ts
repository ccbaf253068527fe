import { LIVE_MS, NOT_A_VIEW_QUERY, type SystemViewDefinition } from './model';

export const running: SystemViewDefinition = {
  id: 'running',
  question: 'What is running?',
  summary: 'Queries at work right now, with their progress and memory.',
  sections: [
    {
      title: 'Running queries',
      note: 'Progress is rows read against the engine’s estimate. The queries behind these views are left out.',
      table: 'processes',
      sql: ({ from, host }) =>
        [', current_database AS database', ''].map(
          (database) => `SELECT ${host}query, elapsed,
  if(total_rows_approx > 0, least(read_rows / total_rows_approx, 1), NULL) AS progress,
  read_rows, read_bytes, memory_usage, user,
  total_rows_approx, written_rows, is_cancelled, is_initial_query, query_id${database}
FROM ${from}
WHERE ${NOT_A_VIEW_QUERY}
ORDER BY elapsed DESC`,
        ),
      empty: 'Nothing is running.',
      refreshMs: LIVE_MS,
      draw: {
        as: 'table',
        key: ['query_id'],
        hidden: [
          'read_bytes',
          'total_rows_approx',
          'written_rows',
          'is_cancelled',
          'is_initial_query',
          'query_id',
          'database',
        ],
        bar: 'progress',
        plan: 'query',
        kill: true,
      },
    },
  ],
};
