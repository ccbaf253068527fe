import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Engine } from '@/lib/engine/engine';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectRows } from '@/lib/engine/select';
import { listSteps } from '@/lib/plan/steps';
import { quoteString } from '@/lib/sql/quote';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { checkAnswer } from './check';
import { tryExercise } from './compose';
import type { Exercise } from './exercise';
import { exercisesOf, readLesson } from './lesson';
import { sampleTables } from './sample-tables';
import { tablesOn, type Rows, type Tables, type WithTables } from './tables';

const lessons = readdirSync('lessons').map((name) => readLesson(name, readFileSync(`lessons/${name}`, 'utf8')));
let launcher: RunningLauncher;
let engine: Engine;

beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
});
afterAll(() => launcher.stop());

/** A query that reads no table and gives these very rows. */
function constantFor({ types, rows }: Rows): string {
  const cell = (text: string | null, at: number) =>
    `CAST(${text === null ? 'NULL' : quoteString(text)} AS ${types[at]})`;
  return `SELECT untuple(arrayJoin([${rows.map((row) => `tuple(${row.map(cell).join()})`).join()}]))`;
}

/** A solution is run for every answer, and gives the same each time. */
function remembering(tables: Tables): Tables {
  const once = <Value>(ask: (sql: string) => Promise<Value>) => {
    const answers = new Map<string, Promise<Value>>();
    return (sql: string) => answers.get(sql) ?? answers.set(sql, ask(sql)).get(sql)!;
  };
  return { ...tables, query: once(tables.query), plan: once(tables.plan) };
}

test('there are at least 40 exercises, each with hints and an id of its own', () => {
  const all = lessons.flatMap(exercisesOf);
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
  expect(all.length).toBeGreaterThanOrEqual(40);
  expect(all.filter(({ exercise }) => exercise.hints.length === 0)).toEqual([]);
});

test.each(readdirSync('lessons'))('the SQL of %s fits the page without wrapping', (name) => {
  const blocks = readFileSync(`lessons/${name}`, 'utf8').match(/^```sql.*?^```/gms)!;
  expect(blocks.flatMap((block) => block.split('\n')).filter((line) => line.length >= 80)).toEqual([]);
});

test.each(lessons)('$id: examples run, solutions pass, and wrong or constant answers fail', async (lesson) => {
  const exercises = exercisesOf(lesson);
  const run = async (first: Tables, second: Tables): Promise<void> => {
    // Answers only read, so one copy of each data set serves the whole lesson.
    const lend: WithTables = (setup, work) => work(setup === lesson.setup ? first : second);
    for (const block of lesson.blocks) {
      if (block.kind === 'run') expect.soft((await first.query(block.sql)).rows, block.sql).not.toEqual([]);
      if (block.kind === 'plan')
        expect.soft(listSteps((await first.plan(block.sql)).root).some(({ read }) => read)).toBe(true);
    }
    for (const { id, exercise, wrong } of exercises) {
      const judge = async (answer: string) => (await checkAnswer(lend, exercise, answer)).kind;
      const { kind, actual } = await checkAnswer(lend, exercise, exercise.solution);
      expect.soft(kind, id).toBe('right');
      expect.soft(await judge(wrong), id).not.toBe('right');
      expect.soft(await judge(constantFor(actual)), id).toBe('wrong-on-second');
      if (exercise.slowQuery) expect.soft(await judge(exercise.slowQuery), id).toBe('slow');
    }
  };
  const withTables = tablesOn(engine);
  await withTables(lesson.setup, (first) =>
    withTables(exercises[0]!.exercise.secondSetup!, (second) => run(remembering(first), remembering(second))),
  );
});

test('a malformed lesson is refused with its place', () => {
  const text = readFileSync('lessons/10-strings.md', 'utf8');
  expect(() => readLesson('a.md', text.replace('sql wrong', 'sql'))).toThrow(
    'a.md, tidy: the block “sql wrong” is missing',
  );
  expect(() => readLesson('a.md', text.replace('sql run', 'sql rnu'))).toThrow('“sql rnu” is not one of run, plan');
});

test('a query on the teacher’s own tables gets set-ups with just the columns that it needs', async () => {
  await selectRows(engine, {
    sql: "CREATE TABLE default.own ENGINE = Memory AS SELECT number AS n, ['a;b'] AS tags, 1 AS private FROM numbers(40)",
  });
  const made = await sampleTables(engine, 'SELECT sum(n * 2), count(*), any(tags) FROM default.own');
  expect(made.solution).toBe('SELECT sum(n * 2), count(*), any(tags) FROM own');
  expect(made.setup).toContain(
    "CREATE TABLE own (n UInt64, tags Array(String)) ENGINE = Memory;\nINSERT INTO own VALUES (0,['a;b']),",
  );
  const exercise = { title: '', task: '', hints: [], setup: '', solution: '', ...made };
  expect(await tryExercise(tablesOn(engine), exercise)).toBeUndefined();
  expect(await tryExercise(tablesOn(engine), { ...exercise, secondSetup: made.setup })).toContain('same rows on both');
  await expect(sampleTables(engine, 'SELECT * FROM absent')).rejects.toThrow('names no table');
});

describe('the checker', () => {
  const setup = 'CREATE TABLE t (n UInt8) ENGINE = Memory; INSERT INTO t VALUES (1), (2), (2)';
  const check = (answer: string, more: Partial<Exercise> = {}, signal?: AbortSignal) =>
    checkAnswer(
      tablesOn(engine, signal),
      { title: '', task: '', hints: [], setup, solution: 'SELECT n FROM t', ...more },
      answer,
    );

  test.each([
    ['SELECT n FROM t', 'FROM t SELECT toInt64(n) AS other ORDER BY n DESC; -- done', 'right'],
    ['SELECT 0.3, [0.3], 1.5', 'SELECT 0.1 + 0.2, [toFloat32(0.3)], toDecimal32(1.5, 3)', 'right'],
    ["SELECT true, map('a', 1, 'b', 2)", "SELECT 1, map('b', 2, 'a', 1)", 'right'],
    ["SELECT '1 kg'", "SELECT format('{} kg', 1)", 'right'],
    ['SELECT 0.3', 'SELECT 0.3001', 'wrong'],
    ['SELECT 1.5', "SELECT toFloat64('inf')", 'wrong'],
    ['SELECT 9007199254740993', 'SELECT 9007199254740992', 'wrong'],
    ['SELECT NULL', "SELECT 'NULL'", 'wrong'],
    ['SELECT [[1], [2]]', 'SELECT [[1, 2], []]', 'wrong'],
  ])('%s against %s is %s', async (solution, answer, kind) => {
    expect((await check(answer, { solution })).kind).toBe(kind);
  });

  test('says how the rows differ', async () => {
    expect(await check('SELECT arrayJoin([1, 2, 7])')).toMatchObject({ difference: { missing: [2], extra: [2] } });
    expect(await check('SELECT 1')).toMatchObject({ expected: { names: ['column 1'] } });
    expect(await check('SELECT n, n FROM t')).toMatchObject({
      difference: { kind: 'columns', expected: 1, actual: 2 },
    });
    expect(await check('SELECT n FROM t ORDER BY n DESC', { ordered: true })).toMatchObject({
      difference: { kind: 'order' },
    });
  });

  test.each([
    ['', 'Write a query'],
    ['SELECT 1; SELECT 2', 'one query'],
    ['DROP TABLE t', 'Only a query that reads'],
    ['SELECT 1 FORMAT CSV', 'FORMAT'],
    ['SELECT 1 SETTINGS join_use_nulls = 1, max_execution_time = 0', 'setting max_execution_time'],
    ['SELECT * FROM t, system.one', 'database system'],
    ['SELECT * FROM numbers(3000)', '2,000 rows'],
    ['SELECT sum(number) FROM numbers(1000000000000)', 'rows'],
  ])('refuses the answer %j', (answer, message) => expect(check(answer)).rejects.toThrow(message));

  test.each([
    ["SELECT file('absent.txt')", 'reaches files'],
    ["SELECT * APPLY file FROM (SELECT 'absent.txt')", 'reaches files'],
    ["SELECT `fil\\x65`('absent.txt')", 'escape'],
    ["INSERT INTO t FORMAT Values (file('absent.txt'))", 'reaches files'],
    ['CREATE TABLE u AS `system`.one', 'named database'],
    ['INSERT INTO default.t VALUES (1)', 'named database'],
    ["SELECT * FROM t, merge('system', '^one$')", 'merge()'],
    ["SELECT joinGet('default.j', 'v', 1)", 'joinget'],
    ['CREATE TABLE u (n UInt8) ENGINE = File(CSV)', 'File engine'],
    ["SELECT arrayMap(file, ['absent.txt'])", 'uses file'],
    [
      "CREATE DICTIONARY d (n UInt64) PRIMARY KEY n SOURCE(CLICKHOUSE(TABLE 't')) LAYOUT(FLAT()) LIFETIME(0)",
      'dictionary',
    ],
    ['SET max_execution_time = 0', 'SET'],
  ])('refuses a set-up with %s', (statement, message) =>
    expect(check('SELECT 1', { setup: `${setup}; ${statement}` })).rejects.toThrow(message),
  );

  test('a path is no table in the scratch database', async () => {
    const path = join(launcher.dataDir, 'own.csv');
    writeFileSync(path, '1\n');
    await expect(check(`SELECT * FROM ${quoteString(path)}`)).rejects.toThrow('Unknown table');
  });

  test('a read that hides in a scalar subquery still counts', async () => {
    const { exercise } = lessons.flatMap(exercisesOf).find(({ id }) => id === 'fast/bare')!;
    expect((await check(`SELECT (${exercise.slowQuery})`, exercise)).kind).toBe('slow-subquery');
  });

  test('stops when asked, and leaves no database behind', async () => {
    const stop = new AbortController();
    const work = tablesOn(engine, stop.signal)(setup, (tables) => {
      const running = tables.query(
        'SELECT sum(cityHash64(a.number, b.number)) FROM numbers(999999) a, numbers(999999) b',
      );
      stop.abort();
      return running;
    });
    await expect(work).rejects.toMatchObject({ name: 'AbortError' });
    expect(await selectRows(engine, { sql: "SHOW DATABASES LIKE '%scratch%'" })).toEqual([]);
  });
});
