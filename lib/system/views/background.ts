import { LIVE_MS, SLOW_LIVE_MS, type SystemViewDefinition } from './model';

export const background: SystemViewDefinition = {
  id: 'background',
  question: 'What is in progress or stuck?',
  summary: 'Merges, mutations, moves, async inserts and refreshable views.',
  sections: [
    {
      title: 'Mutations',
      note: 'One that fails is tried again for ever, and holds up those behind it, until KILL MUTATION.',
      table: 'mutations',
      sql: ({ from, host }) =>
        ['latest_fail_reason, latest_fail_time, latest_failed_part, ', ''].map(
          (failure) => `SELECT ${host}database, table, command, parts_to_do, now() - create_time AS elapsed,
  ${failure}mutation_id
FROM ${from}
WHERE NOT is_done
ORDER BY create_time`,
        ),
      empty: 'Every mutation has finished.',
      refreshMs: SLOW_LIVE_MS,
      draw: {
        as: 'table',
        key: ['database', 'table', 'mutation_id'],
        hidden: ['latest_fail_time', 'latest_failed_part'],
        alarms: ['latest_fail_reason'],
      },
    },
    {
      title: 'Merges',
      table: 'merges',
      sql: ({ from, host }) =>
        [', is_mutation, merge_type', ''].map(
          (kind) => `SELECT ${host}database, table, progress, elapsed, num_parts, total_size_bytes_compressed AS size,
  memory_usage, result_part_name${kind}
FROM ${from}
ORDER BY elapsed DESC`,
        ),
      empty: 'No parts are being merged.',
      refreshMs: LIVE_MS,
      draw: { as: 'table', key: ['database', 'table', 'result_part_name'], bar: 'progress' },
    },
    {
      title: 'Moves between disks',
      table: 'moves',
      sql: ({ from, host }) => [
        `SELECT ${host}database, table, part_name, part_size, target_disk_name, elapsed
FROM ${from}
ORDER BY elapsed DESC`,
      ],
      empty: 'No part is being moved.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'table', key: ['database', 'table', 'part_name'] },
    },
    {
      title: 'Async inserts',
      table: 'asynchronous_inserts',
      sql: ({ from, host }) => [
        `SELECT ${host}database, table, format, length(entries.bytes) AS inserts, total_bytes, first_update, query
FROM ${from}
ORDER BY first_update`,
      ],
      empty: 'No insert is waiting to be written.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'table', key: ['query'] },
    },
    {
      title: 'Refreshable views',
      table: 'view_refreshes',
      sql: ({ from, host }) => [
        `SELECT ${host}database, view, status, progress, last_success_time, next_refresh_time, exception
FROM ${from}
ORDER BY exception = '', database, view`,
      ],
      empty: 'There is no refreshable view.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'table', key: ['database', 'view'], bar: 'progress', alarms: ['exception'] },
    },
  ],
};
