/** What an old server cannot do, in plain words. It is judged by the server's answers, never by its version. */
import { can, type Capability } from '@/lib/engine/capabilities';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { ERROR_CODE, QueryError } from '@/lib/engine/errors';
import { classify } from '@/lib/sql/classify';

/** UNKNOWN_SETTING and READONLY: a server that has no parameters takes each for a setting. */
const REFUSED_SETTING_CODES = [115, 164];

/** A better error for a request that failed because the server lacks a whole feature. */
export function explainLack(error: QueryError, { sql }: QueryRequest): QueryError | undefined {
  const lack = (message: string): QueryError => new QueryError(message, { kind: 'engine', raw: error.raw });
  // A parser that knows EXPLAIN gets past that word.
  if (error.code === ERROR_CODE.syntaxError && /failed at position \d+[^:]*: EXPLAIN\b/i.test(error.message)) {
    if (classify(sql).isExplain) return lack('This server is too old to have EXPLAIN, so it cannot show plans.');
  }
  if (REFUSED_SETTING_CODES.includes(error.code ?? 0) && /setting \(?param_/.test(error.message)) {
    return lack('This server is too old to take query parameters. Write the values into the SQL.');
  }
  return undefined;
}

const FEATURES: Record<string, Capability> = {
  'plans (EXPLAIN)': 'explain',
  'syntax checks while you type (formatQuery)': 'formatQuery',
  'query parameters': 'queryParameters',
  'table sizes in the sidebar': 'tableSizes',
};

/** The names of the features that the server refuses. */
export async function findLacks(engine: Engine): Promise<string[]> {
  const answers = await Promise.all(Object.values(FEATURES).map((feature) => can(engine, feature).catch(() => true)));
  return Object.keys(FEATURES).filter((_, index) => !answers[index]);
}
