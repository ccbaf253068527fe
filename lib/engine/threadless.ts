/** The single-threaded in-browser engine cannot start a MergeTree. A Memory table has the same rows, but no granules. */
import { classify } from '@/lib/sql/classify';
import { ERROR_CODE, QueryError } from './errors';

const INDEXES = /,\s*(?:INDEX|PROJECTION)\s.*?(?=\s*\)\s*ENGINE)/is;
const STORAGE_CLAUSES = /\bENGINE\s*=?\s*MergeTree\b.*?(?=\s(?:AS\s+(?:SELECT|WITH)|COMMENT)\b|$)/is;

export function lacksThreads(error: unknown): error is QueryError {
  return error instanceof QueryError && error.code === ERROR_CODE.cannotScheduleTask;
}

/** Leaves any other statement as it is, and the kinds of MergeTree that change their rows. */
export function withMemoryEngine(sql: string): string {
  if (classify(sql).verb !== 'CREATE' || !STORAGE_CLAUSES.test(sql)) return sql;
  return sql.replace(INDEXES, '').replace(STORAGE_CLAUSES, 'ENGINE = Memory');
}
