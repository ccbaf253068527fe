import type { Engine } from '@/lib/engine/engine';
import { selectText } from '@/lib/engine/select';
import { parseTsv } from '@/lib/result/tsv';
import type { Verdict } from './connection';

/** Runs a query that every login may. Undefined if what answered is not ClickHouse. */
export async function greet(engine: Engine, signal?: AbortSignal): Promise<Verdict | undefined> {
  const text = await selectText(engine, { sql: 'SELECT version() AS version, currentDatabase() AS db', signal });
  if (!text.startsWith('version\tdb\n')) return undefined;
  const [version, database] = parseTsv(text).rows[0] ?? [];
  return version ? { state: 'up', version, database: database || 'default' } : undefined;
}
