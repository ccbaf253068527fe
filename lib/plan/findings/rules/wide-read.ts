import { formatBytes, formatCount } from '@/lib/format';
import type { Rule } from '../rule';
import { LARGE_ROWS, limitAfter, readEvidence, scanOf, stepsAfter } from '../scan';

/** With the table's facts, a read is wide when it takes all of at least this many columns. */
const WHOLE_TABLE_COLUMNS = 8;
const MANY_COLUMNS = 20;
const HEAVIEST_SHOWN = 3;

export const wideRead: Rule = {
  id: 'wide-read',
  looksFor: 'A wide SELECT *',
  check(step, context) {
    const scan = scanOf(step, context);
    if (!scan || !step.header || scan.rows < LARGE_ROWS) return undefined;
    // After PREWHERE the other columns are read only where rows match, and a LIMIT ends the read early.
    if (scan.conditions.length > 0 && (scan.keptRows ?? 0) < LARGE_ROWS) return undefined;
    if (limitAfter(scan, context) || stepsAfter(step, context).some(({ type }) => type === 'Aggregating'))
      return undefined;

    const names = new Set(step.header.map(({ name }) => name));
    const all = scan.facts?.columns ?? [];
    const columns = all.filter(({ name }) => names.has(name));
    const isWholeTable = columns.length === all.length && all.length >= WHOLE_TABLE_COLUMNS;
    if (!isWholeTable && names.size < MANY_COLUMNS) return undefined;
    const heaviest = columns
      .filter(({ compressedBytes }) => compressedBytes > 0)
      .toSorted((a, b) => b.compressedBytes - a.compressedBytes)
      .slice(0, HEAVIEST_SHOWN);
    return {
      severity: 'medium',
      title: isWholeTable ? `All ${all.length} columns are read` : `${formatCount(names.size)} columns are read`,
      evidence: [
        ...readEvidence(scan),
        ...heaviest.map(({ name, compressedBytes }) => ({
          label: name,
          value: `${formatBytes(compressedBytes)} on disk`,
        })),
      ],
      remedy: 'Each column is read and unpacked on its own. Name only those that you need.',
    };
  },
};
