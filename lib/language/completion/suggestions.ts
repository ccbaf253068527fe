/** Gathers candidates and ranks them. */
import type { EntryKind, IndexEntry } from '@/lib/reference/model';
import { Fit, matchName } from './match-name';

export interface Suggestion {
  label: string;
  kind: 'keyword' | 'column' | 'alias' | 'parameter' | 'table' | 'database' | 'value' | EntryKind;
  /** Shown beside the label: a column's type, a table's engine, a function's category. */
  detail?: string;
  /** What replaces the word, before and after the caret. */
  insert: { before: string; after?: string };
  /** The reference entry that documents it. */
  docs?: { kind: EntryKind; entry: IndexEntry };
  /** Plain text: a comment, a UDF's definition, a combined signature. */
  note?: string;
  /** The connected server lacks it. */
  missing?: true;
}

/** The list is asked for again after each letter, so what is cut here appears as the word grows. */
const MAX_SUGGESTIONS = 200;

/** A weight orders the names that fit equally well; only `buried` ones fall below a worse fit. */
export const WEIGHT = {
  parameter: 90,
  column: 80,
  table: 60,
  database: 40,
  foreignTable: 35,
  keyword: 22,
  buried: -1000,
};
const FIT_STEP = 200;
const SAME_CASE_BONUS = 12;
const WHOLE_NAME_BONUS = 40;

export class Suggestions {
  private readonly found: { score: number; fit: Fit; make: () => Suggestion }[] = [];

  constructor(readonly typed: string) {}

  /** `make` is called only for the best, so that a long list costs little more than matching it. */
  offer(name: string, weight: number, make: () => Suggestion): void {
    const fit = matchName(this.typed, name);
    if (fit === undefined) return;
    const bonus = (name.startsWith(this.typed) ? SAME_CASE_BONUS : 0) + (name === this.typed ? WHOLE_NAME_BONUS : 0);
    this.found.push({ score: weight + bonus - FIT_STEP * Math.max(fit, Fit.prefix), fit, make });
  }

  /** Best first; those of one score keep the order in which they were offered. */
  ranked(): (Suggestion & { fit: Fit })[] {
    const best = this.found.sort((a, b) => b.score - a.score).slice(0, MAX_SUGGESTIONS);
    return best.map(({ fit, make }) => ({ ...make(), fit }));
  }
}
