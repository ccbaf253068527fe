/** A teacher's way from a query to a link. */
import { encodeLink } from '@/lib/share/link';
import { classify } from '@/lib/sql/classify';
import { createMasker } from '@/lib/sql/masker';
import { splitStatements } from '@/lib/sql/statements';
import { checkAnswer } from './check';
import { compareRows } from './compare-rows';
import { soleQuery, whyRefused } from './confine';
import type { Exercise } from './exercise';
import type { WithTables } from './tables';

/** A script's last query becomes the solution, and its statements that are no queries become the set-up. */
export function exerciseFromScript(script: string): Exercise {
  const statements = splitStatements(script).map(({ sql }) => sql);
  const setup = statements.filter((sql) => !classify(sql).isQuery).map((sql) => `${sql};`);
  const solution = statements.findLast((sql) => classify(sql).isQuery) ?? '';
  return { title: '', task: '', setup: setup.join('\n'), solution, hints: [] };
}

/** What the text alone shows to be wrong with an exercise's SQL. */
export function faultOf({ setup, secondSetup = '', solution, slowQuery }: Exercise): string | undefined {
  for (const [name, script] of Object.entries({ 'set-up': setup, 'second set-up': secondSetup })) {
    const reason = whyRefused(script);
    if (reason) return `The ${name} is refused: it ${reason}.`;
  }
  for (const [name, query] of Object.entries({ solution, 'slow query': slowQuery || solution })) {
    try {
      soleQuery(query);
    } catch (error) {
      return `The ${name} is refused. ${(error as Error).message}`;
    }
  }
  return undefined;
}

/** The fragment of the exercise's link, with secrets masked. Throws for an exercise that no one could take. */
export function shareExercise(exercise: Exercise): { fragment: string; maskedCount: number } {
  const { title, task, setup, secondSetup = '', solution, slowQuery = '', hints, ordered } = exercise;
  if (!task.trim() || !solution.trim()) throw new Error('Write a task and a solution to get a link.');
  const fault = faultOf(exercise);
  if (fault) throw new Error(fault);
  const mask = createMasker([setup, secondSetup, solution, slowQuery]);
  const masked: Exercise = {
    title: mask.text(title),
    task: mask.text(task),
    setup: mask.sql(setup),
    secondSetup: mask.sql(secondSetup) || undefined,
    solution: mask.sql(solution),
    slowQuery: mask.sql(slowQuery) || undefined,
    hints: hints.map((hint) => mask.text(hint)),
    ordered: ordered || undefined,
  };
  return { fragment: encodeLink({ exercise: masked }), maskedCount: mask.count };
}

/** Runs the solution as a learner's answer. Resolves to the exercise's weakness, if it has one. */
export async function tryExercise(withTables: WithTables, exercise: Exercise): Promise<string | undefined> {
  const { kind, actual } = await checkAnswer(withTables, exercise, exercise.solution);
  if (kind === 'slow' || kind === 'slow-subquery')
    return 'The solution reads no less than the slow query, so it does not pass.';
  if (kind === 'uncounted')
    return 'The slow query reads no granules. It needs a MergeTree table, on an engine that has them.';
  if (kind !== 'right') return 'The solution gives other rows each time, so no answer can match it.';
  if (actual.rows.length === 0) return 'The solution returns no rows, so any empty result would match it.';
  if (!exercise.secondSetup) return 'The solution passes. With no second set-up, a typed-in constant passes too.';
  const second = await withTables(exercise.secondSetup, (tables) => tables.query(exercise.solution));
  if (compareRows(actual, second, exercise.ordered ?? false)) return undefined;
  return 'The solution gives the same rows on both set-ups, so a typed-in constant passes too.';
}
