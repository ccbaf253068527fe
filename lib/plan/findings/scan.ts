/** What rules need to know of a MergeTree read, gathered from the plan and the table's facts. */
import { formatCompact, formatCount } from '@/lib/format';
import { measuredValue } from '../figures';
import type { Plan, Step, TableRead } from '../model';
import { familyOf, listSteps, overallPruning } from '../steps';
import type { FactsByTable, TableFacts } from '../table-facts';
import { columnsIn, joinConditions, listItems, readConditions, type Condition } from './conditions';
import type { Evidence } from './finding';
import type { Context } from './rule';

/** Below this, a read takes milliseconds however it is done. */
export const LARGE_ROWS = 500_000;
/** Pruning that keeps this share of the granules has done next to nothing. */
export const UNPRUNED_SHARE = 0.9;
/** A filter that was measured to keep more than this share of the rows needs most granules anyway. */
const SELECTIVE_SHARE = 0.1;
/** ClickHouse's default `index_granularity`, for a table of which nothing else is known. */
const DEFAULT_GRANULE_ROWS = 8192;

export interface Scan {
  step: Step;
  read: TableRead;
  table: string;
  facts?: TableFacts;
  granules: number;
  /** The table's granules before pruning, where the plan has a funnel. */
  allGranules?: number;
  /** An estimate of the rows in the granules that are read. */
  rows: number;
  /** Those of PREWHERE and of the filters right after the read. */
  conditions: Condition[];
  /** The rows that pass the conditions, after a run. */
  keptRows?: number;
}

export function contextOf(plan: Plan, facts: FactsByTable): Context {
  const pairs = listSteps(plan.root).flatMap((step) => step.children.map((child) => [child, step] as const));
  return { plan, facts, parents: new Map(pairs) };
}

/** The step hands on its rows one by one, perhaps fewer of them. */
export function isRowByRow(step: Step): boolean {
  return familyOf(step.type) === 'expression' || step.type === 'Filter' || step.type === 'BuildRuntimeFilter';
}

/** The steps that a step's rows go through, nearest first. */
export function stepsAfter(step: Step, { parents }: Context): Step[] {
  const steps: Step[] = [];
  for (let next = parents.get(step); next; next = parents.get(next)) steps.push(next);
  return steps;
}

export function scanOf(step: Step, context: Context): Scan | undefined {
  const { read } = step;
  const funnel = read && overallPruning(read, 'granules');
  const granules = read?.granules ?? funnel?.after;
  if (!read?.table || granules === undefined) return undefined;

  const filters = read.prewhere ? [read.prewhere] : [];
  let last = step;
  for (let next = context.parents.get(step); next && isRowByRow(next); next = context.parents.get(next)) {
    if (next.filter) filters.push(next.filter);
    last = next;
  }
  const facts = context.facts.get(read.table);
  const tableGranules = facts?.layout?.granules ?? funnel?.before;
  const granuleRows = facts && tableGranules ? facts.rows / tableGranules : DEFAULT_GRANULE_ROWS;
  const conditions = new Map(filters.flatMap(readConditions).map((condition) => [condition.sql, condition]));
  return {
    step,
    read,
    table: read.table,
    facts,
    granules,
    allGranules: funnel?.before,
    rows: Math.round(granules * granuleRows),
    conditions: [...conditions.values()],
    keptRows: measuredValue(last.figures?.rowsOut),
  };
}

/** The read whose rows reach a step's output with no join, grouping or limit on the way. */
export function scanBehind(step: Step | undefined, context: Context): Scan | undefined {
  let source = step;
  while (source && isRowByRow(source)) source = source.children[0];
  return source && scanOf(source, context);
}

/** A large filtered read that keeps at least `share` of its table's granules, unless a run showed that it needs them. */
export function poorlyPrunedScan(step: Step, context: Context, share = UNPRUNED_SHARE): Scan | undefined {
  const scan = scanOf(step, context);
  if (!scan?.allGranules || scan.rows < LARGE_ROWS || scan.granules < scan.allGranules * share) return undefined;
  // A projection can prune like an index, which the funnel does not show.
  if (scan.read.projections.some(({ granules = Infinity }) => granules < scan.granules * share)) return undefined;
  return scan.conditions.length > 0 && !keepsManyRows(scan, context) ? scan : undefined;
}

/** The LIMIT that ends the read once it is filled, because no step between them waits for all rows. */
export function limitAfter({ step, read }: Scan, context: Context): Step | undefined {
  const isInOrder = (read.readType ?? 'Default') !== 'Default';
  let input = step;
  for (const next of stepsAfter(step, context)) {
    if (next.type === 'Limit') return next;
    const isProbe = next.join?.algorithm?.includes('Hash') && next.children[0] === input;
    const streams = isRowByRow(next) || next.type === 'Distinct' || isProbe || (next.type === 'Sorting' && isInOrder);
    if (!streams) return undefined;
    input = next;
  }
  return undefined;
}

export function keepsManyRows(scan: Scan, context: Context): boolean {
  if (scan.keptRows === undefined) return false;
  // A LIMIT that was filled has ended the read early, so the rows kept say nothing of the filter.
  const { figures, limit = Infinity } = limitAfter(scan, context) ?? {};
  const endedEarly = (measuredValue(figures?.rowsOut) ?? scan.keptRows) >= limit;
  return endedEarly || scan.keptRows > scan.rows * SELECTIVE_SHARE;
}

/** The columns behind the first expression of the primary key. */
export function leadingKeyColumns(facts: TableFacts): string[] {
  return columnsIn(listItems(facts.primaryKey)[0] ?? '');
}

/** The columns that some index of the read has a condition on. */
export function indexedColumns({ read }: Scan): string[] {
  return read.pruning.flatMap((stage) => stage.keys.flatMap(columnsIn));
}

export function rowsEvidence(label: string, rows: number, basis: Evidence['basis']): Evidence {
  return { label, value: formatCompact(rows), basis };
}

/** How much is read, and how much of it a run has kept. */
export function readEvidence({ granules, allGranules, rows, keptRows, conditions }: Scan): Evidence[] {
  return [
    { label: 'Granules read', value: formatCount(granules) + (allGranules ? ` of ${formatCount(allGranules)}` : '') },
    rowsEvidence('Rows read', rows, 'estimated'),
    ...(keptRows !== undefined && conditions.length > 0 ? [rowsEvidence('Rows kept', keptRows, 'measured')] : []),
  ];
}

export function codeEvidence(label: string, sql: string | undefined): Evidence[] {
  return sql ? [{ label, value: sql, isSql: true }] : [];
}

export function filterEvidence(conditions: Condition[]): Evidence[] {
  return codeEvidence('Filter', joinConditions(conditions));
}
