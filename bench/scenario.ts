import type { Browser } from '@playwright/test';
import { median } from 'd3';
import type { RunningLauncher } from '@/testing/launcher';

/** What every scenario works with. */
export interface Rig {
  browser: Browser;
  launcher: RunningLauncher;
  /** One origin for both Planhouse and Play, in front of the launcher's endpoint. */
  frontUrl: string;
}

/** One line of the report. */
export interface Figure {
  work: string;
  against: string;
  unit: 'ms' | 'MB' | 'tasks';
  ours: number;
  /** Absent where the target is a count and not a ratio. */
  peer?: number;
  ratio?: number;
  atMost: number;
  holds: boolean;
  samples: { ours: number[]; peer?: number[] };
  note?: string;
}

export interface Scenario {
  name: string;
  defaultRuns: number;
  measure(rig: Rig, runs: number): Promise<Figure[]>;
}

/** Lets the work that follows a result, such as a write to the history, end before the other side's turn. */
const REST_MS = 200;

/** Takes turns, and swaps who goes first in each round, so that a change in the machine's load falls on both. */
export async function alternate<Ours, Peer>(
  runs: number,
  ours: () => Promise<Ours>,
  peer: () => Promise<Peer>,
): Promise<{ ours: Ours[]; peer: Peer[] }> {
  const samples = { ours: [] as Ours[], peer: [] as Peer[] };
  const turns = [async () => samples.ours.push(await ours()), async () => samples.peer.push(await peer())];
  for (let round = 0; round < runs; round++, turns.reverse()) {
    for (const turn of turns) {
      await new Promise((resolve) => setTimeout(resolve, REST_MS));
      await turn();
    }
  }
  return samples;
}

/** Holds the ratio of the two medians against the target. */
export function compare(
  target: Pick<Figure, 'work' | 'against' | 'atMost' | 'note'> & { unit?: Figure['unit'] },
  samples: { ours: number[]; peer: number[] },
): Figure {
  const [ours, peer] = [median(samples.ours)!, median(samples.peer)!];
  const ratio = ours / peer;
  return { unit: 'ms', ...target, ours, peer, ratio, holds: ratio <= target.atMost, samples };
}
