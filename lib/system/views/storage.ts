import { ttlRows } from '../ttl';
import type { SystemViewDefinition } from './model';

export const storage: SystemViewDefinition = {
  id: 'storage',
  question: 'Where does data live?',
  summary: 'Disks, storage policies, the cache, and the TTL rules that move or delete data.',
  sections: [
    {
      title: 'Disks',
      note: 'A local disk’s figures are those of its whole file system.',
      table: 'disks',
      sql: ({ from, host }) =>
        [', type, object_storage_type, is_remote, is_broken, cache_path', ', type', ''].map(
          (kind) => `SELECT ${host}name, path, total_space, free_space${kind}
FROM ${from}
ORDER BY name`,
        ),
      empty: 'This login sees no disk.',
      draw: { as: 'disks' },
    },
    {
      title: 'Storage policies',
      note: 'New parts go to the first volume, and move on by a TTL rule or when it fills.',
      table: 'storage_policies',
      sql: ({ from, host }) => [
        `SELECT ${host}policy_name, volume_name, volume_priority, arrayJoin(disks) AS disk, max_data_part_size, move_factor
FROM ${from}
ORDER BY policy_name, volume_priority`,
      ],
      empty: 'This login sees no storage policy.',
      draw: { as: 'policies' },
    },
    {
      title: 'Tables by disk',
      table: 'parts',
      // Before storage policies, a server had one disk.
      sql: ({ from }) =>
        ['disk_name', `'default'`].map(
          (disk) => `SELECT database, table, ${disk} AS disk, sum(bytes_on_disk) AS disk_bytes
FROM ${from}
WHERE active
GROUP BY database, table, disk`,
        ),
      empty: 'No MergeTree table holds any data.',
      draw: { as: 'placement' },
    },
    {
      title: 'TTL rules',
      table: 'tables',
      sql: ({ from, host }) =>
        [' storage_policy,', ''].map(
          (policy) => `SELECT ${host}database, name AS table,${policy} create_table_query
FROM ${from}
WHERE engine LIKE '%MergeTree' AND create_table_query LIKE '% TTL %'
ORDER BY database, name`,
        ),
      derive: ttlRows,
      empty: 'No table has a TTL rule, so nothing is moved or deleted by age.',
      draw: { as: 'table' },
    },
    {
      title: 'Cache',
      note: 'Local copies of data that lives in object storage.',
      table: 'filesystem_cache_settings',
      sql: ({ from, host }) => [
        `SELECT ${host}cache_name, current_size / max_size AS filled, current_size, max_size, path
FROM ${from}
ORDER BY cache_name`,
      ],
      empty: 'No file system cache is set up.',
      draw: { as: 'table', bar: 'filled', units: { filled: 'fraction' } },
    },
  ],
};
