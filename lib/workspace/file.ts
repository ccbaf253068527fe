/** The workspace as a file. This is a stored format: see docs/links.md before changing it. */
import * as z from 'zod/mini';
import { CONNECTION_COLORS, type Profile } from '@/lib/connections/profile';
import { progressSchema, type Progress } from '@/lib/learn/progress';
import { readBase } from '@/lib/share/link';
import { onlySettings } from '@/lib/share/setting-names';
import { maskRun } from '@/lib/sql/masker';
import { MAX_HISTORY_ENTRIES } from './changes';
import type { WorkspaceState } from './store';

const FORMAT = 'planhouse-workspace';
const VERSION = 1;
const MAX_RECORDS = 2000;
/** The last moment of the year 9999. */
const MAX_TIME_MS = 253_402_300_799_999;

const list = <Item extends z.ZodMiniType>(item: Item, max: number = MAX_RECORDS) =>
  z._default(z.pipe(z.array(z.any()).check(z.maxLength(max)), z.array(item)), []);
const values = z._default(z.record(z.string(), z.string()), {});
const time = z.number().check(z.gte(0), z.lte(MAX_TIME_MS));
const optionalText = z.optional(z.string());
const content = { sql: z.string(), params: values, settings: z.pipe(values, z.transform(onlySettings)) };
const tab = z.object({ title: z.string(), ...content, savedQueryId: optionalText, connectionId: optionalText });

/** Whatever is not named here is dropped, in both directions. That is what keeps passwords out. */
const contentsSchema = z.object({
  tabs: list(tab),
  closedTabs: list(tab),
  saved: list(z.object({ id: z.string(), name: z.string(), ...content, savedAt: time })),
  history: list(
    z.object({
      sql: z.string(),
      startedAt: time,
      elapsedMs: z.number(),
      outcome: z.enum(['ok', 'error', 'stopped']),
      rows: z.optional(z.number()),
      error: optionalText,
      connectionId: optionalText,
      connectionName: optionalText,
    }),
    MAX_HISTORY_ENTRIES,
  ),
  connections: list(
    z.object({
      id: z.string(),
      name: z.string(),
      url: z.string().check(z.refine((url) => readBase(url) !== undefined && !/^[^/]*\/\/[^/]*@|[?#]/.test(url))),
      user: z.string(),
      database: z.string(),
      role: z.string(),
      color: z.catch(z.enum(CONNECTION_COLORS), 'gray'),
      hasPassword: z.boolean(),
    }),
  ),
  exercises: z.optional(z.record(z.string(), progressSchema)),
});

export type WorkspaceFile = z.output<typeof contentsSchema>;

function checked(value: unknown): WorkspaceFile {
  const parsed = contentsSchema.safeParse(value);
  if (parsed.success) return { ...parsed.data, history: parsed.data.history.map((entry) => maskRun(entry)) };
  const { code, path } = parsed.error.issues[0]!;
  throw new Error(`The workspace’s “${path.join('.')}” is ${code === 'too_big' ? 'over the limit' : 'damaged'}.`);
}

export function writeWorkspaceFile(
  state: WorkspaceState,
  connections: Profile[],
  exercises?: Record<string, Progress>,
): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...checked({ ...state, connections, exercises }) }, null, 1)}\n`;
}

/** Throws an error that names the cause. A file is taken whole or not at all. */
export function readWorkspaceFile(text: string): WorkspaceFile {
  let file: { format?: unknown; version?: unknown } | null;
  try {
    file = JSON.parse(text) as typeof file;
  } catch (cause) {
    throw new Error('The file is cut off or damaged.', { cause });
  }
  if (file?.format !== FORMAT || typeof file.version !== 'number') throw new Error('It is not a Planhouse workspace.');
  if (file.version > VERSION) throw new Error('It was made by a newer version. Update Planhouse to open it.');
  return checked(file);
}
