/** A comparison is plain data: it survives JSON, and everything shown about it is derived without an engine. */
import type { Figure, Plan } from '../model';

export interface Comparison {
  before: Side;
  after: Side;
  measurement?: Measurement;
}

export interface Side {
  plan: Plan;
  /** A pasted plan has none. */
  sql?: string;
}

export interface Measurement {
  basis: Basis;
  /** Absent when the basis is `none`. */
  before?: Runs;
  after: Runs;
}

/** Where the figures of the "before" side come from. */
export type Basis =
  /** It still has the pinned plan, and ran in turn with the other. */
  | { kind: 'rerun' }
  /** The same, once what was added since had been switched off by setting. */
  | { kind: 'disabled'; skipIndexes: string[]; projections: boolean }
  /** It cannot be run as it was, but was measured when it was pinned. */
  | { kind: 'earlier' }
  | { kind: 'none' };

/** What the runs of one query showed. */
export interface Runs {
  /** Milliseconds since the epoch. */
  measuredAt: number;
  /** From sending the query to its last byte, in the order run. */
  timesMs: number[];
  readRows: Figure;
  peakMemoryBytes: Figure;
  /** Of the first run and of the last. */
  digests: [RowDigest, RowDigest];
  /** Neither the query cache nor the query condition cache could have served it. */
  cachesOff: boolean;
}

export interface RowDigest {
  /** The result's two header lines. */
  names: string;
  types: string;
  /** The lines after the header, which include any totals and extremes. */
  lineCount: number;
  /** Equal for the same rows in any order. */
  unordered: string;
  ordered: string;
}
