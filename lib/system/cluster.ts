/** Reading a system table on every replica of a cluster. */
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';

/** With an underscore, because several system tables have a `host` or `hostname` of their own. */
export const HOST_COLUMN = '_host';
/** For the SELECT that reads `systemSource` directly: there, each replica works it out for itself. */
export const HOST_FIELD = `hostName() AS ${HOST_COLUMN}`;

/** Empty on servers too old for `clusterAllReplicas`. */
export const CLUSTERS_SQL = `SELECT cluster, uniqExact(host_name, port) AS replicas FROM system.clusters
WHERE (SELECT count() FROM system.table_functions WHERE name = 'clusterAllReplicas') > 0
GROUP BY cluster ORDER BY cluster`;

/** What follows FROM: `system.<table>` here, or on all replicas of `cluster`. */
export function systemSource(table: string, cluster?: string): string {
  const name = `system.${quoteIdentifier(table)}`;
  return cluster === undefined ? name : `clusterAllReplicas(${quoteString(cluster)}, ${name})`;
}
