import { quoteString } from '@/lib/sql/quote';
import type { Statement } from './statement';

/**
 * The SELECT with its result sent to `path`, in each way that may parse. INTO OUTFILE goes before FORMAT and after the
 * query's own SETTINGS, but before those of `(SELECT 1) SETTINGS ...`.
 */
export function withOutfile({ sql, terms, format }: Statement, path: string): string[] {
  const settings = terms.findLast((term) => term.text === 'SETTINGS' && term.depth === 0);
  const places = [format?.start ?? terms.at(-1)!.end, ...(settings ? [settings.start] : [])];
  // APPEND writes in place, where TRUNCATE would put a new file in the pipe's stead.
  return places.map((at) => `${sql.slice(0, at)} INTO OUTFILE ${quoteString(path)} APPEND ${sql.slice(at)}`);
}
