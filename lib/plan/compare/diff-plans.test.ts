import { beforeAll, expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { readPlanJson } from '../readers/plan-json';
import { listSteps } from '../steps';
import { diffPlans } from './diff-plans';
import { diffSql } from './diff-sql';

const session = openTestSession();
const planOf = (sql: string) =>
  readPlanJson(session.text(`EXPLAIN json = 1, indexes = 1, actions = 1, header = 1 ${sql}`, 'TSVRaw'));

/** Checks on the way that every step of both plans is told exactly once. */
function changes(beforeSql: string, afterSql: string) {
  const [before, after] = [planOf(beforeSql), planOf(afterSql)];
  const pairs = diffPlans(before, after);
  expect(pairs.flatMap((pair) => pair.after ?? [])).toEqual(listSteps(after.root));
  expect(pairs.flatMap((pair) => pair.before ?? []).sort((a, b) => a.id - b.id)).toEqual(listSteps(before.root));
  return pairs
    .map(({ kind, before, after, aspects }) => ({ name: `${kind} ${(after ?? before)!.type}`, aspects }))
    .filter(({ name }) => !/^same|Expression$/.test(name));
}

beforeAll(() => {
  for (const table of ['a', 'b']) {
    session.text(`CREATE TABLE ${table} ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 100
      AS SELECT number AS id, number % 7 AS v FROM numbers(1000)`);
  }
  session.text('SET query_plan_join_swap_table = 0, enable_join_runtime_filters = 0');
});

test('a plan does not differ from itself, even with like branches', () => {
  const plan = planOf('SELECT v FROM a UNION ALL SELECT v FROM a UNION ALL SELECT v FROM b');
  expect(diffPlans(plan, plan).filter((pair) => pair.kind !== 'same' || pair.before !== pair.after)).toEqual([]);
});

test('an inserted step leaves the others alone, in both directions', () => {
  const [plain, sorted] = ['SELECT v, count() FROM a GROUP BY v', 'SELECT v, count() FROM a GROUP BY v ORDER BY v'];
  expect(changes(plain, sorted).map(({ name }) => name)).toEqual(['added Sorting']);
  expect(changes(sorted, plain).map(({ name }) => name)).toEqual(['removed Sorting']);
});

test('swapped sides change the join and nothing below it', () => {
  const found = changes('SELECT sum(a.v) FROM a JOIN b ON a.id = b.id', 'SELECT sum(a.v) FROM b JOIN a ON a.id = b.id');
  expect(found.map(({ name }) => name)).toEqual(['changed Join']);
  expect(found[0]!.aspects[0]).toEqual({
    label: 'sides swapped',
    before: 'default.a ⋈ default.b',
    after: 'default.b ⋈ default.a',
  });
});

test('a read tells its granules', () => {
  const found = changes('SELECT v FROM a WHERE id % 1000 = 150', 'SELECT v FROM a WHERE id = 150');
  const read = found.find(({ name }) => name === 'changed ReadFromMergeTree')!;
  expect(read.aspects).toContainEqual({ label: 'granules', before: '10', after: '1' });
});

test('steps that trade places have moved', () => {
  const found = changes(
    'SELECT DISTINCT v FROM (SELECT v FROM a LIMIT 9 BY v)',
    'SELECT v FROM (SELECT DISTINCT v FROM a) LIMIT 9 BY v',
  );
  expect(found.flatMap(({ aspects }) => aspects.map(({ label }) => label))).toContain('runs');
});

test('SQL differs by words, not by layout or the case of keywords', () => {
  const pieces = diffSql("select x from t where s = 'a b';", "SELECT x\nFROM db.t\nWHERE s = 'a  b'");
  const marked = pieces.map(({ kind, text }) => (kind === 'same' ? text : `[${kind === 'added' ? '+' : '-'}${text}]`));
  expect(marked.join('')).toBe("SELECT x\nFROM [+db.]t\nWHERE s = [-'a b'][+'a  b']");
});
