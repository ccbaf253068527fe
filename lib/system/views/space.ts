import { quoteString } from '@/lib/sql/quote';
import type { Section, SystemViewDefinition } from './model';

const SIZES = `sum(bytes_on_disk) AS disk_bytes, sum(data_compressed_bytes) AS compressed,
  sum(data_uncompressed_bytes) AS uncompressed, sum(rows) AS row_count, count() AS parts`;

export type Breakdown = 'partition' | 'column';

/** What the treemap reads once it is inside a table. */
export function tableBreakdown(database: string, table: string, by: Breakdown): Pick<Section, 'table' | 'sql'> {
  const where = `database = ${quoteString(database)} AND table = ${quoteString(table)}`;
  if (by === 'partition')
    return {
      table: 'parts',
      sql: ({ from }) => [
        `SELECT partition AS label, ${SIZES}
FROM ${from}
WHERE active AND ${where}
GROUP BY partition`,
      ],
    };
  return {
    table: 'columns',
    sql: ({ from }) => [
      `SELECT name AS label, any(type) AS column_type, sum(data_compressed_bytes + marks_bytes) AS disk_bytes,
  sum(data_compressed_bytes) AS compressed, sum(data_uncompressed_bytes) AS uncompressed
FROM ${from}
WHERE ${where}
GROUP BY name`,
    ],
  };
}

export const space: SystemViewDefinition = {
  id: 'space',
  question: 'What takes the space?',
  summary: 'Databases, tables, partitions and columns by their size on disk.',
  sections: [
    {
      title: 'Size on disk',
      note: 'Active parts of MergeTree tables. On a cluster, every replica’s copy counts.',
      table: 'parts',
      sql: ({ from }) =>
        [`,\n  sumIf(bytes_on_disk, part_type = 'Compact') AS compact_bytes`, ''].map(
          (compact) => `SELECT database, table, ${SIZES}${compact}
FROM ${from}
WHERE active
GROUP BY database, table`,
        ),
      empty: 'No MergeTree table holds any data.',
      draw: { as: 'treemap' },
    },
    {
      title: 'Parts per partition',
      note: 'The 100 with the most. A count that keeps growing means that inserts outrun merges.',
      table: 'parts',
      sql: ({ from, host, byHost }) => [
        `SELECT ${host}database, table, partition, count() AS parts, sum(rows) AS row_count,
  sum(bytes_on_disk) AS disk_bytes, max(modification_time) AS last_written
FROM ${from}
WHERE active
GROUP BY ${byHost}database, table, partition
ORDER BY parts DESC, disk_bytes DESC
LIMIT 100`,
      ],
      empty: 'There are no parts.',
      draw: { as: 'table', bar: 'parts' },
    },
  ],
};
