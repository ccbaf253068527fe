/**
 * What a learner has done. This is a stored format: see docs/lessons.md before changing it.
 * Each exercise has a key of its own, so two windows never overwrite each other's other exercises.
 */
import * as z from 'zod/mini';
import type { Exercise } from './exercise';

export const PROGRESS_KEY_PREFIX = 'planhouse.learn.v1.';

export const progressSchema = z.object({
  solved: z.optional(z.boolean()),
  hintsShown: z.optional(z.int().check(z.gte(0))),
  draft: z.optional(z.string()),
});

export type Progress = z.output<typeof progressSchema>;
type Store = Pick<Storage, 'getItem' | 'setItem' | 'key' | 'length'>;

/** A damaged record counts as none. */
function readProgress(storage: Store, id: string): Progress {
  const text = storage.getItem(PROGRESS_KEY_PREFIX + id);
  try {
    return progressSchema.parse(JSON.parse(text ?? '{}'));
  } catch {
    return {};
  }
}

export function readAllProgress(storage: Store): Record<string, Progress> {
  const ids = Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? '')
    .filter((key) => key.startsWith(PROGRESS_KEY_PREFIX))
    .map((key) => key.slice(PROGRESS_KEY_PREFIX.length));
  return Object.fromEntries(ids.map((id) => [id, readProgress(storage, id)]));
}

/** What is solved stays solved, and a hint once shown stays shown. */
export function mergeProgress(older: Progress, newer: Progress): Progress {
  return {
    solved: older.solved || newer.solved,
    hintsShown: Math.max(older.hintsShown ?? 0, newer.hintsShown ?? 0),
    draft: newer.draft ?? older.draft,
  };
}

export function writeProgress(storage: Store, id: string, change: Progress): void {
  storage.setItem(PROGRESS_KEY_PREFIX + id, JSON.stringify(mergeProgress(readProgress(storage, id), change)));
}

/** Adds a workspace file's progress; a draft that is here already wins. Returns how many exercises it changed. */
export function importProgress(storage: Store, records: Record<string, Progress>): number {
  let changed = 0;
  for (const [id, record] of Object.entries(records)) {
    const here = mergeProgress({}, readProgress(storage, id));
    const merged = mergeProgress(record, here);
    if (JSON.stringify(merged) === JSON.stringify(here)) continue;
    writeProgress(storage, id, merged);
    changed++;
  }
  return changed;
}

/** A link's exercise has no id of its own, so it gets the 64-bit FNV-1a hash of what it asks. */
export function sharedExerciseId({ task, setup, solution }: Exercise): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify([task, setup, solution]))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return `link:${hash.toString(16)}`;
}
