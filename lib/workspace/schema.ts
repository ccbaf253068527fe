/**
 * Checks what is read back from storage. Unknown fields pass through, and a damaged lesser field gets a default,
 * so that a record is refused only when its id or its SQL is gone.
 */
import * as z from 'zod/mini';
import type { Change } from './changes';
import type { Journal } from './journal';
import { FORMAT_VERSION, type HistoryEntry, type SavedQuery, type StoredTab } from './records';

const id = z.string();
const texts = z.catch(z.record(z.string(), z.string()), () => ({}));
const number = z.catch(z.number(), 0);
const optionalNumber = z.catch(z.optional(z.number()), undefined);
const optionalText = z.catch(z.optional(z.string()), undefined);
const name = z.catch(z.string(), 'Untitled');
const content = { sql: z.string(), params: texts, settings: texts, revision: z.catch(z.string(), 'unknown') };

export const tabSchema: z.ZodMiniType<StoredTab> = z.looseObject({
  id,
  ...content,
  title: name,
  named: z.catch(z.boolean(), false),
  position: number,
  savedQueryId: optionalText,
  savedRevision: optionalText,
  // A damaged id must not come to mean the local engine.
  connectionId: z.catch(z.optional(z.string()), 'unknown'),
  closedAt: optionalNumber,
});

export const historySchema: z.ZodMiniType<HistoryEntry> = z.looseObject({
  id,
  sql: z.string(),
  startedAt: number,
  elapsedMs: number,
  outcome: z.enum(['ok', 'error', 'stopped']),
  rows: optionalNumber,
  error: optionalText,
  connectionId: optionalText,
  connectionName: optionalText,
});

export const savedSchema: z.ZodMiniType<SavedQuery> = z.looseObject({ id, ...content, name, savedAt: number });

const changeSchema: z.ZodMiniType<Change> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('openTab'), tab: tabSchema }),
  z.object({
    kind: z.literal('editTab'),
    tab: tabSchema,
    fields: z.array(z.custom<keyof StoredTab>((field) => typeof field === 'string')),
    baseRevision: z.string(),
  }),
  z.object({ kind: z.literal('closeTab'), id, at: z.number() }),
  z.object({ kind: z.literal('moveTab'), id, index: z.number() }),
  z.object({ kind: z.literal('addHistory'), entry: historySchema }),
  z.object({ kind: z.literal('importHistory'), entries: z.array(historySchema) }),
  z.object({ kind: z.literal('deleteHistory'), id }),
  z.object({ kind: z.literal('clearHistory'), until: z.number() }),
  z.object({ kind: z.literal('saveQuery'), query: savedSchema, baseRevision: z.optional(z.string()) }),
  z.object({ kind: z.literal('renameSaved'), id, name: z.string() }),
  z.object({ kind: z.literal('deleteSaved'), id, baseRevision: z.string() }),
]);

const journalSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  windowId: z.string(),
  entries: z.array(z.object({ sequence: z.number(), change: changeSchema })),
});

/** Undefined for a journal that is damaged or of another version. */
export function parseJournal(text: string): Journal | undefined {
  try {
    return journalSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
