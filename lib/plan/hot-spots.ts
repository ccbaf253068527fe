/** Where a measured plan spent its time. */
import type { Plan, Step } from './model';
import { listSteps } from './steps';

export interface HotSpot {
  step: Step;
  timeMs: number;
  /** Of the time of all steps, from 0 to 1. Steps overlap, so that can be more than the query took. */
  share: number;
}

/** The steps with a measured time, slowest first. */
export function hotSpots(plan: Plan): HotSpot[] {
  const timed = listSteps(plan.root).flatMap((step) => {
    const time = step.figures?.timeMs;
    return time?.kind === 'measured' ? [{ step, timeMs: time.value }] : [];
  });
  const totalMs = timed.reduce((sum, { timeMs }) => sum + timeMs, 0);
  return timed
    .map((spot) => ({ ...spot, share: totalMs > 0 ? spot.timeMs / totalMs : 0 }))
    .sort((a, b) => b.timeMs - a.timeMs);
}

/** 56%, <1% */
export function formatShare(share: number): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}
