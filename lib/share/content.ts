/**
 * What a v1 link holds. Links last for ever: a field may be added, as optional, but none may change or tighten.
 * Unknown fields are dropped, and nothing here recurses, so depth is bounded by the shapes themselves.
 */
import * as z from 'zod/mini';
import { exerciseSchema } from '@/lib/learn/exercise';

const MAX_SQL_CHARS = 1_000_000;
export const MAX_TITLE_CHARS = 200;
export const MAX_COLUMNS = 2000;
export const MAX_STEPS = 2000;
const MAX_NAME_CHARS = 10_000;
const MAX_VALUES = 500;
/** The last moment of the year 9999. */
const MAX_TIME_MS = 253_402_300_799_999;

const text = (maxChars: number) => z.string().check(z.maxLength(maxChars));
const list = <Item extends z.ZodMiniType>(item: Item, max: number) =>
  // The length goes first, or a million wrong items would each be described.
  z.pipe(z.array(z.any()).check(z.maxLength(max)), z.array(item));
const byName = <Value extends z.ZodMiniType>(value: Value, max: number) =>
  z.record(name, value).check(z.refine((record) => Object.keys(record).length <= max));
/** A later version may write a value that this one does not know. The rest of the link is still good. */
const ifKnown = <Value extends z.ZodMiniType>(value: Value) => z.optional(z.catch(z.optional(value), undefined));

const name = text(MAX_NAME_CHARS);
const sql = text(MAX_SQL_CHARS);
const amount = z.number().check(z.gte(0), z.lte(2 ** 64));
const time = z.number().check(z.gte(0), z.lte(MAX_TIME_MS));

const figure = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('measured'), value: amount, rounded: z.boolean() }),
  z.object({ kind: z.literal('estimated'), value: amount }),
  z.object({ kind: z.literal('missing') }),
]);
const stage = z.object({
  name: z.optional(name),
  timeMs: figure,
  parallelism: figure,
  maxParallelism: z.optional(amount),
});
const stepFigures = z.object({
  rowsIn: figure,
  rowsOut: figure,
  bytesIn: figure,
  bytesOut: figure,
  timeMs: figure,
  stages: list(stage, 20),
});

const plan = z.object({
  /** The output of `EXPLAIN json = 1`. */
  json: z.string(),
  /** For each step of a parent-first walk. Engines measure in several ways, and print none of them as JSON. */
  figures: z.optional(list(z.nullable(stepFigures), MAX_STEPS)),
  summary: z.optional(
    z.object({
      timeMs: figure,
      planningMs: figure,
      executionMs: figure,
      readRows: figure,
      readBytes: figure,
      peakMemoryBytes: figure,
    }),
  ),
});

const digest = z.object({ names: sql, types: sql, lineCount: amount, unordered: name, ordered: name });
const runs = z.object({
  measuredAt: time,
  timesMs: list(amount, 100).check(z.minLength(1)),
  readRows: figure,
  peakMemoryBytes: figure,
  digests: z.tuple([digest, digest]),
  cachesOff: z.boolean(),
});
const basis = z.union([
  z.object({ kind: z.enum(['rerun', 'earlier', 'none']) }),
  z.object({ kind: z.literal('disabled'), skipIndexes: list(name, 100), projections: z.boolean() }),
]);
const side = z.object({ sql: z.optional(sql), plan });

const snapshot = z.object({
  /** Milliseconds since the epoch. */
  takenAt: time,
  engineVersion: z.optional(text(100)),
  /** `tsv` is TabSeparatedWithNamesAndTypes. `rowCount` counts the rows that the sender had. */
  rows: z.optional(z.object({ sql, tsv: z.string(), rowCount: amount, isPartial: z.optional(z.boolean()) })),
  plan: z.optional(plan),
  comparison: z.optional(
    z.object({
      before: side,
      after: side,
      measurement: z.optional(z.object({ basis, before: z.optional(runs), after: runs })),
    }),
  ),
});

const chart = z.object({
  kind: z.enum(['line', 'bar', 'area', 'scatter', 'heatmap']),
  x: z.optional(name),
  y: list(name, 100),
  split: z.optional(name),
  stack: z.optional(z.boolean()),
  log: z.optional(z.boolean()),
});

const rendering = z.union([
  z.object({ as: z.enum(['raw', 'hex', 'ansi']) }),
  z.object({ as: z.literal('bar'), tintBy: z.optional(name) }),
  z.object({ as: z.enum(['srgb', 'oklab', 'oklch']), gamma: z.optional(z.number().check(z.gt(0))) }),
]);

export const contentSchema = z.object({
  /** Absent in a link that holds another kind of content. */
  sql: z.optional(sql),
  title: z.optional(text(MAX_TITLE_CHARS)),
  params: z.optional(byName(sql, MAX_VALUES)),
  settings: z.optional(byName(name, MAX_VALUES)),
  view: ifKnown(z.enum(['result', 'chart', 'plan', 'pipeline'])),
  chart: ifKnown(chart),
  renderings: ifKnown(byName(rendering, MAX_COLUMNS)),
  snapshot: z.optional(snapshot),
  exercise: z.optional(exerciseSchema),
});

export type LinkContent = z.output<typeof contentSchema>;
export type StoredSnapshot = z.output<typeof snapshot>;
export type StoredRows = NonNullable<StoredSnapshot['rows']>;
export type StoredPlan = z.output<typeof plan>;
