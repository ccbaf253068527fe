import { formatCount } from '@/lib/format';
import type { TableRead } from '../../model';
import { overallPruning } from '../../steps';
import type { Rule } from '../rule';
import { codeEvidence, rowsEvidence, scanOf } from '../scan';

const MANY_PARTS = 100;
/** A large table has many parts by right. They are a cost when they are this small on average. */
const SMALL_PART_ROWS = 100_000;
const TINY_TABLE_ROWS = 10_000;
/** With no more parts than this in each partition, merges have done what they can. */
const MERGED_PARTS_PER_PARTITION = 5;

export const manyParts: Rule = {
  id: 'many-parts',
  looksFor: 'Too many small parts',
  check(step, context) {
    const scan = scanOf(step, context);
    const parts = scan?.read.parts ?? 0;
    if (!scan || parts < MANY_PARTS || scan.rows < TINY_TABLE_ROWS) return undefined;
    const { facts } = scan;
    const layout = facts?.layout;
    // A narrow read takes little of each part, however large the parts are.
    const partRows = layout ? facts.rows / layout.parts : tableRowsPerPart(scan.read, scan.rows / scan.granules);
    if (partRows === undefined || partRows >= SMALL_PART_ROWS) return undefined;
    const isOverPartitioned = layout && layout.parts <= layout.partitions * MERGED_PARTS_PER_PARTITION;
    return {
      severity: 'medium',
      title: `The read opens ${formatCount(parts)} small parts`,
      evidence: [
        rowsEvidence('Rows a part', partRows, layout ? undefined : 'estimated'),
        ...(layout ? [{ label: 'Partitions', value: formatCount(layout.partitions) }] : []),
        ...codeEvidence('Partition key', facts?.partitionKey),
      ],
      remedy: !layout
        ? 'Each part has its own files and index to open. Insert in larger batches, and check that the partition key is not too fine.'
        : isOverPartitioned
          ? 'Parts never merge across partitions, so this will not improve. Copy the data to a table with a coarser partition key, or none.'
          : 'Merges are behind the inserts. Insert in larger batches or with `async_insert = 1`, and check that merges are running.',
    };
  },
};

function tableRowsPerPart(read: TableRead, granuleRows: number): number | undefined {
  const [parts, granules] = [overallPruning(read, 'parts'), overallPruning(read, 'granules')];
  return parts && granules && (granules.before * granuleRows) / parts.before;
}
