/** What makes a system table unsafe to read with a plain SELECT. */
import type { SystemTable } from './tables';

export type Hazard =
  /** It never ends, so only its start is read. */
  | { kind: 'endless' }
  /** It grows without bound, so it is read through a window of time. */
  | { kind: 'log'; dateColumn?: string; timeColumn?: string }
  /** Keeper's tree is read a path at a time. */
  | { kind: 'path' }
  /** Reading it has a cost that no LIMIT lifts, so the user has to ask. */
  | { kind: 'costly'; reason: string };

const ENDLESS = /^(numbers|zeros|primes|generate_?series)/i;
const COSTLY: [RegExp, string][] = [
  [/^stack_trace$/, 'It interrupts every thread of the server to take its stack.'],
  [/^symbols$/, 'It loads the whole symbol table of the server’s binary.'],
  [/^jemalloc_profile/, 'It resolves a heap profile against the server’s symbols.'],
  [/^remote_data_paths$/, 'It walks every file of every remote disk.'],
  [/^(iceberg|delta_lake|paimon|hudi)_/, 'It fetches the metadata of every such table from remote storage.'],
  [/^models$/, 'It starts the library bridge, a process of its own, to ask for its models.'],
];
/** Anything else in `system` was put there by an administrator, and may lead anywhere. */
const LOCAL_ENGINE = /^System|MergeTree$|^(Memory|Null|Log|TinyLog|StripeLog)$/;

export function hazardOf({ name, engine, columns }: SystemTable): Hazard | undefined {
  if (ENDLESS.test(name) || ENDLESS.test(engine.replace(/^System/, ''))) return { kind: 'endless' };
  if (name === 'zookeeper') return { kind: 'path' };

  const find = (...names: string[]): string | undefined => names.find((it) => columns.some(({ name }) => name === it));
  const [dateColumn, timeColumn] = [find('event_date', 'finish_date'), find('event_time')];
  if (!engine.startsWith('System') && (dateColumn ?? timeColumn)) return { kind: 'log', dateColumn, timeColumn };

  const reason = COSTLY.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) return { kind: 'costly', reason };
  if (LOCAL_ENGINE.test(engine)) return undefined;
  return { kind: 'costly', reason: `It is a ${engine} table, which may reach other servers.` };
}

/** Generators and Keeper's tree are the same on every replica. */
export function differsByReplica(table: SystemTable): boolean {
  const kind = hazardOf(table)?.kind;
  return kind !== 'endless' && kind !== 'path';
}
