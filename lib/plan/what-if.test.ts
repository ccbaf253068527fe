import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { isAbort } from '@/lib/engine/errors';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectText } from '@/lib/engine/select';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { explainPlan } from './explain';
import { indexDdl, proposeIndexes, type IndexCandidate } from './findings/index-candidates';
import { contextOf, scanOf } from './findings/scan';
import { listSteps } from './steps';
import { loadTableFacts } from './table-facts';
import { tryIndexes, WhatIfMissingError } from './what-if';

let launcher: RunningLauncher;
let engine: HttpEngine;
const ask = async (sql: string, sessionId = 'tab') =>
  (await selectText(engine, { sql, sessionId, format: 'TabSeparated' })).trimEnd();

beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
  await ask('USE shop');
  await ask(`CREATE TABLE kinds ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 100 AS SELECT number AS id,
    number AS \`a b\`, toLowCardinality(toString(intDiv(number, 100))) AS zone, toDecimal64(number, 2) AS price,
    [number] AS tags, concat('say w', toString(number), 'x now') AS text, toNullable(text) AS maybe FROM numbers(1000)`);
}, 120_000);
afterAll(() => launcher.stop());

/** The first read of a query. `onRequest` sees, and may change, each request of a trial. */
async function prepare(sql: string, onRequest = (request: QueryRequest) => request) {
  const plan = await explainPlan({ engine, sql, sessionId: 'tab' });
  const step = listSteps(plan.root).find(({ read }) => read?.table)!;
  const scan = scanOf(step, contextOf(plan, await loadTableFacts(engine, plan)))!;
  const facts = scan.facts!;
  const watched: Engine = {
    execute: (request) => engine.execute(onRequest(request)),
    progress: (id) => engine.progress(id),
    closeSession: (id) => engine.closeSession(id),
  };
  const proposed = proposeIndexes(scan.conditions, facts);
  const run = (candidates: IndexCandidate[] = proposed, signal?: AbortSignal) =>
    tryIndexes({ engine: watched, sql, sessionId: 'tab' }, { ...scan, sqlName: facts.sqlName }, candidates, signal);
  return { scan, facts, proposed, run };
}

test.each([
  ['`a b` IN (5, 6)', ['minmax', 'bloom_filter']],
  ['50 > `a b`', ['minmax']],
  ["zone = '3'", ['set']],
  ['price = 5', ['minmax']],
  ['has(tags, 5)', ['bloom_filter']],
  ["lower(text) LIKE '%w555x%'", ['ngrambf_v1']],
  ["hasToken(text, 'w555x')", ['tokenbf_v1']],
  ["maybe LIKE '%w555x%'", []],
  ['id > 5 AND price != 5 AND `a b` > price', []],
])('for %s, proposes %j, and each leaves one granule', async (filter, types) => {
  const { proposed, run } = await prepare(`SELECT * FROM kinds WHERE ${filter}`);
  expect(proposed.map(({ type }) => type.split('(')[0])).toEqual(types);
  expect(await run()).toEqual({ outcomes: types.map(() => ({ status: 'estimated', before: 10, after: 1 })) });
});

test('the DDL gives the granules that the trial promised', async () => {
  const sql = 'SELECT * FROM orders WHERE invoice_number BETWEEN 70500000 AND 70510000';
  const { proposed, facts, run } = await prepare(sql);
  const { outcomes } = await run();
  expect((await prepare(sql)).scan.granules).toBe(484);
  const [add, materialize] = indexDdl(proposed[0]!, facts).split(';');
  await ask(add!);
  await ask(`${materialize} SETTINGS mutations_sync = 1`);
  const indexed = await prepare(sql);
  expect(outcomes).toEqual([{ status: 'estimated', before: 484, after: indexed.scan.granules }]);
  expect(indexed.proposed).toEqual([]);
  expect(indexDdl(proposed[0]!, indexed.facts)).toContain('ADD INDEX invoice_number_minmax_2 ');
});

test('tries a join’s read through a query on its table alone', async () => {
  const { run } = await prepare(`SELECT * FROM kinds JOIN products ON id = product_id WHERE zone = '3'
    SETTINGS query_plan_join_swap_table = 0`);
  expect(await run()).toEqual({
    standIn: "SELECT * FROM shop.kinds WHERE zone = '3'",
    outcomes: [{ status: 'estimated', before: 10, after: 1 }],
  });
});

test('a bad candidate gets its reason, and the others are still tried', async () => {
  const { proposed, run } = await prepare('SELECT * FROM kinds WHERE price = 5');
  const edits = [
    { expression: 'nope' },
    { expression: 'price; SELECT 1' },
    { granularity: '0' },
    { expression: 'text' },
    {},
  ];
  expect((await run(edits.map((edit) => ({ ...proposed[0]!, ...edit })))).outcomes).toEqual([
    { status: 'refused', reason: expect.stringContaining('nope') },
    { status: 'refused', reason: expect.stringContaining('expression') },
    { status: 'refused', reason: expect.stringContaining('granularity') },
    { status: 'unusable', reason: expect.stringContaining('cannot filter') },
    { status: 'estimated', before: 10, after: 1 },
  ]);
});

test.each(['end', 'stop', 'error'])('leaves no index in any session after its %s', async (ending) => {
  const controller = new AbortController();
  let indexSession: string | undefined;
  const { run } = await prepare('SELECT * FROM kinds WHERE price = 5', (request) => {
    if (indexSession && ending === 'stop') controller.abort();
    if (indexSession && ending === 'error') throw new Error('Cut off');
    if (request.sql.startsWith('CREATE')) indexSession = request.sessionId;
    return request;
  });
  const ended = await run(undefined, controller.signal).then(
    () => 'end',
    (error) => (isAbort(error) ? 'stop' : 'error'),
  );
  expect(ended).toBe(ending);
  for (const session of ['tab', indexSession!])
    expect(await ask('SELECT count() FROM system.hypothetical_indexes', session)).toBe('0');
});

test('says what an older engine lacks', async () => {
  // A keyword that this engine does not know stands in for one that an older engine does not.
  const { run } = await prepare('SELECT * FROM kinds WHERE price = 5', (request) => ({
    ...request,
    sql: request.sql.replace('HYPOTHETICAL', 'IMAGINARY'),
  }));
  await expect(run()).rejects.toThrow(WhatIfMissingError);
});
