import type { TestSession } from './chdb';

const union = (branches: number, select: (index: number) => string): string =>
  Array.from({ length: branches }, (_, index) => select(index)).join(' UNION ALL ');

/** A query over `numbers` whose plan has just over 1,000 steps. */
export const LARGE_PLAN_SQL = union(250, (index) => `SELECT sum(number) FROM numbers(${index + 1})`);

/** A query over `numbers_mt` whose pipeline has over 2,000 processors, whatever the machine's cores. */
export const LARGE_PIPELINE_SQL = `SELECT * FROM (${union(32, (index) => `SELECT sum(number + ${index}) FROM numbers_mt(100000000) GROUP BY number % 7`)}) SETTINGS max_threads = 16`;

export function largePlan(session: TestSession, form: 'json' | 'text' = 'json'): string {
  const settings = form === 'json' ? 'json = 1' : 'actions = 0, compact = 0, pretty = 0';
  return session.text(`EXPLAIN ${settings} ${LARGE_PLAN_SQL}`, 'TabSeparatedRaw');
}

/** As DOT with a node for each processor. */
export function largePipeline(session: TestSession): string {
  return session.text(`EXPLAIN PIPELINE graph = 1, compact = 0 ${LARGE_PIPELINE_SQL}`, 'TabSeparatedRaw');
}
