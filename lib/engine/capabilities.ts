/** What an engine can do, judged by its answer to a harmless statement and never by its version. */
import type { Engine, QueryRequest } from './engine';
import { QueryError } from './errors';
import { selectText } from './select';

const PROBES = {
  explain: { sql: 'EXPLAIN SELECT 1' },
  queryParameters: { sql: 'SELECT {one:UInt8}', params: { one: '1' } },
  formatQuery: { sql: "SELECT formatQuery('SELECT 1')" },
  tableSizes: { sql: 'SELECT total_rows FROM system.tables WHERE 0' },
} satisfies Record<string, QueryRequest>;

export type Capability = keyof typeof PROBES;
type Asked = Pick<Engine, 'execute'>;

/** An unknown function, identifier, syntax or setting, and a refusal by readonly or by grants. */
const LACK_CODES = [46, 47, 62, 115, 164, 497];
const answers = new WeakMap<Asked, Map<Capability, Promise<boolean>>>();

/** Asks once for each engine. Rejects, and asks again next time, after a failure that says nothing of the feature. */
export function can(engine: Asked, capability: Capability): Promise<boolean> {
  const known = answers.get(engine) ?? new Map<Capability, Promise<boolean>>();
  answers.set(engine, known);
  const answer =
    known.get(capability) ??
    selectText(engine, PROBES[capability]).then(
      () => true,
      (error: unknown) => {
        if (error instanceof QueryError && LACK_CODES.includes(error.code ?? 0)) return false;
        known.delete(capability);
        throw error;
      },
    );
  known.set(capability, answer);
  return answer;
}
