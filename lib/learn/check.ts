/** Judges an answer by running it beside the solution. */
import { errorMessage, isAbort } from '@/lib/engine/errors';
import { listSteps } from '@/lib/plan/steps';
import { compareRows, type Difference } from './compare-rows';
import { soleQuery } from './confine';
import type { Exercise } from './exercise';
import type { Rows, Tables, WithTables } from './tables';

export interface Granules {
  slow: number;
  answer: number;
  solution: number;
}

export type Verdict = { actual: Rows } & (
  | { kind: 'right'; granules?: Granules }
  | { kind: 'wrong'; difference: Difference; expected: Rows }
  /** Right on the tables in sight. The second data set's rows are not given away. */
  | { kind: 'wrong-on-second'; difference: Difference }
  | { kind: 'slow'; granules: Granules }
  /** The plan has fewer granules, but as many rows were read: a subquery ran while it was planned. */
  | { kind: 'slow-subquery' }
  /** The rows are right, but the tables have no granules to count. */
  | { kind: 'uncounted' }
);

/** Keeps the learner from looking for the fault in their own query. */
function blame(culprit: string): (cause: unknown) => never {
  return (cause) => {
    throw isAbort(cause) ? cause : new Error(`${culprit} ${errorMessage(cause)}`, { cause });
  };
}

async function runBoth(tables: Tables, { solution, ordered = false }: Exercise, answer: string) {
  const actual = await tables.query(answer);
  const expected = await tables.query(solution).catch(blame('The exercise’s own solution failed.'));
  return { actual, expected, difference: compareRows(expected, actual, ordered) };
}

async function granulesOf(tables: Tables, sql: string): Promise<number> {
  return listSteps((await tables.plan(sql)).root).reduce((sum, { read }) => sum + (read?.granules ?? 0), 0);
}

async function judgeSpeed(tables: Tables, slowQuery: string, solution: string, actual: Rows): Promise<Verdict> {
  const slow = await tables.query(slowQuery).catch(blame('The exercise’s slow query failed.'));
  const granules = {
    slow: await granulesOf(tables, slowQuery),
    answer: await granulesOf(tables, actual.sql),
    solution: await granulesOf(tables, solution),
  };
  if (granules.slow === 0) return { kind: 'uncounted', actual };
  if (granules.answer >= granules.slow) return { kind: 'slow', granules, actual };
  if (slow.readRows && (actual.readRows ?? 0) >= slow.readRows) return { kind: 'slow-subquery', actual };
  return { kind: 'right', granules, actual };
}

/** Rejects when the answer is refused or fails. */
export async function checkAnswer(withTables: WithTables, exercise: Exercise, answer: string): Promise<Verdict> {
  const { setup, secondSetup, slowQuery, solution } = exercise;
  soleQuery(answer);
  const verdict = await withTables(setup, async (tables): Promise<Verdict> => {
    const { actual, expected, difference } = await runBoth(tables, exercise, answer);
    // The engine names a column after its expression, which would give the solution away.
    const names = expected.names.map((_, at) => `column ${at + 1}`);
    if (difference) return { kind: 'wrong', difference, expected: { ...expected, names }, actual };
    return slowQuery ? judgeSpeed(tables, slowQuery, solution, actual) : { kind: 'right', actual };
  });
  if (verdict.kind === 'wrong' || !secondSetup) return verdict;
  const { difference } = await withTables(secondSetup, (tables) => runBoth(tables, exercise, answer)).catch(
    blame('Your rows are right here, but the check failed on the second data set.'),
  );
  return difference ? { kind: 'wrong-on-second', difference, actual: verdict.actual } : verdict;
}
