import { quoteIdentifier } from '@/lib/sql/quote';
import { readableExpression } from '../../expression';
import type { Step } from '../../model';
import type { TableFacts } from '../../table-facts';
import { columnsIn, listItems } from '../conditions';
import type { Rule } from '../rule';
import {
  codeEvidence,
  isRowByRow,
  LARGE_ROWS,
  readEvidence,
  scanOf,
  stepsAfter,
  UNPRUNED_SHARE,
  type Scan,
} from '../scan';

type Projection = TableFacts['projections'][number];

/** The engine says nothing of a projection that it cannot use, so the near fit is found from the definitions. */
export const unusedProjection: Rule = {
  id: 'unused-projection',
  looksFor: 'A projection that nearly fits',
  needs: 'table-facts',
  check(step, context) {
    const scan = scanOf(step, context);
    if (!scan?.facts || scan.read.final || scan.read.projection || scan.rows < LARGE_ROWS) return undefined;
    if (scan.granules < (scan.allGranules ?? 0) * UNPRUNED_SHARE) return undefined;
    const next = stepsAfter(step, context).find((after) => !isRowByRow(after));
    for (const projection of scan.facts.projections) {
      const lacking =
        projection.type === 'Aggregate' ? lackedTotals(projection, scan, next) : lackedColumns(projection, scan);
      if (!lacking) continue;
      const materialize = `ALTER TABLE ${scan.facts.sqlName} MATERIALIZE PROJECTION ${quoteIdentifier(projection.name)};`;
      return {
        severity: lacking.length > 0 ? 'low' : 'medium',
        title: `The projection ${projection.name} does not serve this read`,
        evidence: [
          ...codeEvidence('Projection', projection.query),
          ...codeEvidence('It lacks', lacking.join(', ')),
          ...readEvidence(scan),
        ],
        remedy:
          lacking.length > 0
            ? 'A projection must hold everything that the query uses. Do without what it lacks, or define one that has it.'
            : 'It seems to hold all that the query uses. Check that `optimize_use_projections` is on, and build it for the parts that are older than it.',
        fix: lacking.length > 0 ? undefined : { kind: 'statements', label: 'Build it for all parts', sql: materialize },
      };
    }
    return undefined;
  },
};

function selectedBy({ query }: Projection): string[] {
  return listItems(/^SELECT (.*?) (?:GROUP|ORDER) BY /s.exec(query)?.[1] ?? '');
}

/** What it lacks to answer the aggregation, or undefined when it is not grouped by the same keys. */
function lackedTotals(projection: Projection, { conditions }: Scan, next?: Step): string[] | undefined {
  if (next?.type !== 'Aggregating' || !next.keys?.length) return undefined;
  const groups = listItems(projection.sortingKey);
  if (!next.keys.every((key) => groups.includes(readableExpression(key)))) return undefined;
  const totals = (next.functions ?? [])
    .map(readableExpression)
    .filter((call) => !selectedBy(projection).includes(call));
  const filtered = conditions.flatMap(({ test, columns }) => (test && groups.includes(test.subject) ? [] : columns));
  return [...new Set([...totals, ...filtered.filter((name) => !groups.includes(name))])];
}

/** The columns that it lacks, or undefined when it is not sorted for the filter. */
function lackedColumns(projection: Projection, { conditions, step, read }: Scan): string[] | undefined {
  const [first] = listItems(projection.sortingKey);
  if (!conditions.some(({ test }) => test?.kind === 'equals' && test.subject === first)) return undefined;
  const selected = selectedBy(projection);
  const held = columnsIn([...selected, projection.sortingKey].join(', '));
  const needed = (step.header ?? []).map(({ name }) => name).filter((name) => !name.includes('('));
  const reachesAll = selected.includes('*') || selected.includes('_part_offset');
  const lacking = reachesAll ? [] : needed.filter((name) => !held.includes(name));
  // The planner lists a projection that it has weighed, so that one is built, and was no better than the table.
  return lacking.length === 0 && read.projections.some(({ name }) => name === projection.name) ? undefined : lacking;
}
