/** What a comparison's figures allow one to say. */
import { median, sum } from 'd3';
import { exactFigure, MISSING } from '../figures';
import type { Figure, Plan } from '../model';
import { listSteps } from '../steps';
import type { Comparison, RowDigest, Runs } from './comparison';
import { granulesRead } from './step-aspects';

export const TIMED_RUNS = 7;
/** Of the 49 pairs of runs, 4 may go the other way: Mann-Whitney's U test at p < 0.01, two-sided. */
const MAX_CONTRARY_SHARE = 4 / 49;
/** A steady but smaller gap is within what the order of runs and the machine's mood produce. */
const MIN_CLEAR_RATIO = 1.1;
const MIN_CLEAR_GAP_MS = 1;

export type TimeVerdict = { kind: 'faster' | 'slower'; ratio: number } | { kind: 'unclear' };

export function judgeTimes(beforeMs: number[], afterMs: number[]): TimeVerdict {
  if (Math.min(beforeMs.length, afterMs.length) < TIMED_RUNS) return { kind: 'unclear' };
  const isFaster = median(afterMs)! < median(beforeMs)!;
  const [fast, slow] = isFaster ? [afterMs, beforeMs] : [beforeMs, afterMs];
  const contrary = sum(fast, (quick) => slow.filter((other) => other <= quick).length);
  const [fastMs, slowMs] = [median(fast)!, median(slow)!];
  const isClear =
    contrary / (fast.length * slow.length) <= MAX_CONTRARY_SHARE &&
    slowMs / fastMs >= MIN_CLEAR_RATIO &&
    slowMs - fastMs >= MIN_CLEAR_GAP_MS;
  return isClear ? { kind: isFaster ? 'faster' : 'slower', ratio: slowMs / fastMs } : { kind: 'unclear' };
}

export type RowsVerdict =
  | { kind: 'unstable'; side: 'before' | 'after' | 'both' }
  | { kind: 'different' }
  /** `order` is `unstable` when a query does not keep its own order from run to run. */
  | { kind: 'same'; order: 'same' | 'different' | 'unstable'; namesDiffer: boolean; typesDiffer: boolean };

export function judgeRows(before: Runs['digests'], after: Runs['digests']): RowsVerdict {
  const sameRows = (a: RowDigest, b: RowDigest) => a.lineCount === b.lineCount && a.unordered === b.unordered;
  const [beforeHolds, afterHolds] = [sameRows(...before), sameRows(...after)];
  if (!beforeHolds || !afterHolds) {
    return { kind: 'unstable', side: beforeHolds ? 'after' : afterHolds ? 'before' : 'both' };
  }
  const [[old], [now]] = [before, after];
  if (!sameRows(old, now)) return { kind: 'different' };
  const ordersHold = old.ordered === before[1].ordered && now.ordered === after[1].ordered;
  return {
    kind: 'same',
    order: !ordersHold ? 'unstable' : old.ordered === now.ordered ? 'same' : 'different',
    namesDiffer: old.names !== now.names,
    typesDiffer: old.types !== now.types,
  };
}

export type Totals = Record<'granules' | 'readRows' | 'timeMs' | 'peakMemoryBytes', Figure>;

/** A side's headline figures: from its runs, else from EXPLAIN ANALYZE, else missing. */
export function totalsOf(comparison: Comparison, side: 'before' | 'after'): Totals {
  const { plan } = comparison[side];
  const runs = comparison.measurement?.[side];
  const { readRows = MISSING, peakMemoryBytes = MISSING } = runs ?? plan.summary ?? {};
  // The engine's own time leaves out the transfer, so it never stands beside a time taken here.
  const analyzedMs = (!comparison.measurement && plan.summary?.timeMs) || MISSING;
  const timeMs = exactFigure(runs && median(runs.timesMs), analyzedMs);
  return { granules: plannedGranules(plan), readRows, timeMs, peakMemoryBytes };
}

function plannedGranules(plan: Plan): Figure {
  const reads = listSteps(plan.root).filter((step) => /^ReadFrom(MergeTree|.*Remote)/.test(step.type));
  const counts = reads.map(granulesRead);
  const isKnown = !plan.cutOff && counts.length > 0 && !counts.includes(undefined);
  return isKnown ? { kind: 'estimated', value: sum(counts) } : MISSING;
}
