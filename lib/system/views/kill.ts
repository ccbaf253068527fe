import type { Engine } from '@/lib/engine/engine';
import { selectRows } from '@/lib/engine/select';
import { quoteString } from '@/lib/sql/quote';

/**
 * Asks a query to stop, and tells whether there was one. ON CLUSTER needs a Keeper, so it is used only when this
 * server does not have the query.
 */
export async function killQuery(engine: Pick<Engine, 'execute'>, queryId: string, cluster?: string): Promise<boolean> {
  const where = `WHERE query_id = ${quoteString(queryId)} ASYNC`;
  if ((await selectRows(engine, { sql: `KILL QUERY ${where}` })).length > 0) return true;
  if (cluster === undefined) return false;
  await selectRows(engine, { sql: `KILL QUERY ON CLUSTER ${quoteString(cluster)} ${where}` });
  return true;
}
