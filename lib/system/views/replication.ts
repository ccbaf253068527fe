import { quoteString } from '@/lib/sql/quote';
import { SLOW_LIVE_MS, type SystemViewDefinition } from './model';

export const MAX_KEEPER_CHILDREN = 500;

/** One more than is shown, which tells whether there are others. */
export function keeperChildrenSql(path: string): string {
  return `SELECT name, value, numChildren, mtime
FROM system.zookeeper
WHERE path = ${quoteString(path)}
ORDER BY name
LIMIT ${MAX_KEEPER_CHILDREN + 1}`;
}

export const replication: SystemViewDefinition = {
  id: 'replication',
  question: 'Is replication healthy?',
  summary: 'Replicas and their queues, clusters, and what Keeper holds.',
  sections: [
    {
      title: 'Replicas',
      note: 'Those in trouble come first.',
      table: 'replicas',
      // `active_replicas` and the log pointers cost a Keeper request a table, which is too much to poll.
      sql: ({ from, host }) => [
        `SELECT ${host}database, table, replica_name, is_readonly, is_session_expired, absolute_delay,
  queue_size, inserts_in_queue, merges_in_queue, parts_to_check, zookeeper_path
FROM ${from}
ORDER BY is_readonly DESC, absolute_delay DESC, queue_size DESC, database, table`,
      ],
      empty: 'No table is replicated.',
      refreshMs: SLOW_LIVE_MS,
      draw: {
        as: 'table',
        key: ['database', 'table'],
        hidden: ['zookeeper_path'],
        alarms: ['is_readonly', 'is_session_expired', 'parts_to_check'],
      },
    },
    {
      title: 'Replication queue',
      note: 'The 200 tasks that were tried most often.',
      table: 'replication_queue',
      sql: ({ from, host }) => [
        `SELECT ${host}database, table, type, new_part_name, now() - create_time AS elapsed, num_tries,
  last_exception, postpone_reason, is_currently_executing, node_name
FROM ${from}
ORDER BY num_tries DESC, create_time
LIMIT 200`,
      ],
      empty: 'No replica has a task waiting.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'table', key: ['database', 'table', 'node_name'], hidden: ['node_name'], alarms: ['last_exception'] },
    },
    {
      title: 'Distributed inserts',
      table: 'distribution_queue',
      sql: ({ from, host }) => [
        `SELECT ${host}database, table, data_files, data_compressed_bytes, is_blocked, error_count, last_exception, data_path
FROM ${from}
WHERE data_files > 0 OR error_count > 0
ORDER BY data_files DESC`,
      ],
      empty: 'No Distributed table has data waiting to be sent.',
      refreshMs: SLOW_LIVE_MS,
      draw: { as: 'table', key: ['data_path'], hidden: ['data_path'], alarms: ['is_blocked', 'last_exception'] },
    },
    {
      title: 'Clusters',
      table: 'clusters',
      sql: ({ from, host }) =>
        [', errors_count, slowdowns_count', ''].map(
          (health) => `SELECT ${host}cluster, shard_num, replica_num, host_name, port, is_local${health}
FROM ${from}
ORDER BY cluster, shard_num, replica_num`,
        ),
      empty: 'This server’s config names no cluster.',
      draw: { as: 'table', alarms: ['errors_count'] },
    },
    {
      title: 'Keeper',
      table: 'zookeeper',
      sql: () => [keeperChildrenSql('/')],
      oneServer: 'Replicas share one Keeper, so this server alone is asked.',
      empty: 'Keeper holds nothing.',
      draw: { as: 'keeper' },
    },
  ],
};
