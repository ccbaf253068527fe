import type { EntryKind } from '@/lib/reference/model';
import type { Reference } from '@/lib/reference/reference';

/** The text of every example in the reference, once each. */
export async function allExamples(reference: Reference): Promise<string[]> {
  const { entries } = await reference.index();
  const docs = await Promise.all(
    Object.entries(entries).flatMap(([kind, list]) => list.map((entry) => reference.docs(kind as EntryKind, entry))),
  );
  return [...new Set(docs.flatMap((entry) => entry?.examples ?? []).map(({ query }) => query))];
}
