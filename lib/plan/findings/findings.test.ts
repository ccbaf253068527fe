import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectText } from '@/lib/engine/select';
import { WELCOME_SQL } from '@/lib/workspace/welcome';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { analyzePlan } from '../analyze';
import { explainPlan, explainText } from '../explain';
import type { Plan } from '../model';
import { readPlanText } from '../readers/plan-text';
import { listSteps } from '../steps';
import { loadTableFacts } from '../table-facts';
import type { Finding } from './finding';
import { findIssues, RULES } from './findings';

let launcher: RunningLauncher;
let engine: HttpEngine;
const targetFor = (sql: string) => ({ engine, sql, sessionId: 'tab', settings: { max_threads: '2' } });
const ask = async (sql: string) => (await selectText(engine, { sql, format: 'TabSeparated' })).trimEnd();

beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
  await ask(`CREATE TABLE scattered (id UInt32, code UInt32, ref UInt32, note UInt8, INDEX by_code code TYPE minmax,
    PROJECTION by_ref (SELECT id, ref ORDER BY ref)) ENGINE MergeTree ORDER BY id`);
  await ask('INSERT INTO scattered SELECT number, intHash32(number), intHash32(number + 1), 1 FROM numbers(600000)');
  await ask(`CREATE TABLE \`sliced.by 'day'\` ENGINE MergeTree PARTITION BY day ORDER BY id
    AS SELECT number AS id, number % 100 AS day FROM numbers(20000)`);
  await ask(`CREATE TABLE fine ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 8
    AS SELECT number AS id, number % 999 AS code FROM numbers(5000)`);
}, 120_000);
afterAll(() => launcher.stop());

/** The rows and streams are those of a real run. Times are set, as a loaded machine would make them anything. */
async function analyzeWithSlowWindow(sql: string): Promise<Plan> {
  const plan = await analyzePlan(targetFor(sql));
  const time = (value: number) => ({ kind: 'measured', value, rounded: false }) as const;
  plan.summary!.executionMs = time(1000);
  for (const { type, figures } of listSteps(plan.root)) {
    for (const stage of figures?.stages ?? []) stage.timeMs = time(type === 'Window' ? 800 : 10);
  }
  return plan;
}

async function findingsOf(sql: string, run = false): Promise<(Finding & { stepType: string })[]> {
  const plan = await (run ? analyzeWithSlowWindow(sql) : explainPlan(targetFor(sql)));
  const findings = findIssues(plan, await loadTableFacts(engine, plan));
  return findings.map((finding) => ({ ...finding, stepType: listSteps(plan.root)[finding.stepId]!.type }));
}

const READ = 'ReadFromMergeTree';
const NO_SWAP = 'SETTINGS query_plan_join_swap_table = 0';

/** A rule, the type of step that it points to, a query that fires it alone, and a near miss that fires nothing. */
const CASES: [rule: string, stepType: string, fires: string, nearMiss: string][] = [
  [
    'unindexed-filter',
    READ,
    'SELECT * FROM shop.orders WHERE invoice_number = 70500000',
    'SELECT * FROM shop.orders WHERE order_id = 500000',
  ],
  [
    'hidden-key',
    READ,
    "SELECT total FROM shop.orders WHERE formatDateTime(ordered_at, '%F') = '2025-03-04'",
    "SELECT total FROM shop.orders WHERE toString(ordered_at) LIKE '2025-03-04%'",
  ],
  [
    'late-key-column',
    READ,
    "SELECT URL FROM test.hits WHERE EventTime BETWEEN '2025-03-04 10:00:00' AND '2025-03-04 11:00:00'",
    "SELECT URL FROM test.hits WHERE EventDate = '2025-03-04' AND EventTime BETWEEN '2025-03-04 10:00:00' AND '2025-03-04 11:00:00'",
  ],
  [
    'or-across-key',
    READ,
    'SELECT URL FROM test.hits WHERE CounterID = 42 OR UserID = 1190000',
    'SELECT URL FROM test.hits WHERE CounterID = 42 OR CounterID = 43',
  ],
  [
    'substring-search',
    READ,
    "SELECT count() FROM test.hits WHERE URL LIKE '%checkout%'",
    "SELECT count() FROM test.hits WHERE URL LIKE '%checkout%' AND CounterID = 42",
  ],
  ['idle-index', READ, 'SELECT id FROM scattered WHERE code = 2000000000', 'SELECT id FROM scattered WHERE code = 5'],
  [
    'unused-projection',
    READ,
    'SELECT channel, avg(total) FROM shop.orders GROUP BY channel',
    'SELECT channel, sum(total) FROM shop.orders GROUP BY channel',
  ],
  ['wide-read', READ, 'SELECT * FROM test.hits', 'SELECT * FROM test.hits LIMIT 10'],
  [
    'costly-final',
    READ,
    'SELECT state, count() FROM shop.shipments FINAL GROUP BY state',
    'SELECT state FROM shop.shipments FINAL WHERE order_id = 7',
  ],
  ['many-parts', READ, "SELECT sum(id) FROM `sliced.by 'day'`", "SELECT sum(id) FROM `sliced.by 'day'` WHERE day < 7"],
  [
    'large-build-side',
    'Join',
    `SELECT name, total FROM shop.customers JOIN shop.orders USING customer_id ${NO_SWAP}`,
    'SELECT name, total FROM shop.customers JOIN shop.orders USING customer_id',
  ],
  [
    'cross-join',
    'Join',
    'SELECT count() FROM shop.customers, shop.products WHERE customer_id > product_id',
    'SELECT count() FROM shop.customers, shop.products WHERE customer_id = product_id',
  ],
  [
    'multiplying-join',
    'Join',
    'SELECT count() FROM shop.products a JOIN shop.products b USING category',
    'SELECT sum(price) FROM shop.order_items JOIN shop.products USING product_id',
  ],
  [
    'sort-under-limit',
    'Sorting',
    'SELECT * FROM test.hits ORDER BY LoadTimeMs DESC LIMIT 10',
    'SELECT * FROM test.hits ORDER BY CounterID DESC LIMIT 10',
  ],
  [
    'deep-offset',
    'Limit',
    'SELECT URL FROM test.hits ORDER BY CounterID LIMIT 10 OFFSET 1000000',
    'SELECT URL FROM test.hits ORDER BY CounterID LIMIT 10 OFFSET 1000',
  ],
  [
    'single-stream',
    'Window',
    'SELECT max(r) FROM (SELECT sum(total) OVER (ORDER BY order_id) AS r FROM shop.orders)',
    'SELECT max(r) FROM (SELECT sum(total) OVER (PARTITION BY customer_id ORDER BY order_id) AS r FROM shop.orders)',
  ],
];

test('every rule has a case', () => {
  expect(CASES.map(([rule]) => rule)).toEqual(RULES.map(({ id }) => id));
});

describe.each(CASES)('%s', (rule, stepType, fires, nearMiss) => {
  const run = RULES.find(({ id }) => id === rule)?.needs === 'run';
  test('fires', async () => expect(await findingsOf(fires, run)).toMatchObject([{ rule, stepType }]));
  test('passes a near miss', async () => expect(await findingsOf(nearMiss, run)).toEqual([]));
});

test.each([
  WELCOME_SQL,
  'SELECT count() FROM test.hits',
  'SELECT * FROM test.hits WHERE IsMobile = 1 LIMIT 10',
  'SELECT Browser, count() FROM test.hits GROUP BY Browser ORDER BY 2 DESC LIMIT 5',
  "SELECT count() FROM test.hits WHERE SearchPhrase != ''",
  "SELECT sum(total) FROM shop.orders WHERE toDate(ordered_at) = '2025-03-04'",
  'SELECT sum(total) FROM shop.orders WHERE toYear(ordered_at) = 2025',
  'SELECT * FROM shop.orders ORDER BY ordered_at DESC LIMIT 100',
  "SELECT * FROM shop.customers WHERE lower(email) LIKE '%77@%' ORDER BY name LIMIT 5",
  "SELECT * FROM shop.orders WHERE status = 'paid' ORDER BY ordered_at DESC LIMIT 10",
  'SELECT DISTINCT URL FROM test.hits WHERE IsMobile = 1 LIMIT 5',
  "SELECT * FROM test.hits WHERE URL LIKE '%a%' LIMIT 10",
  'SELECT * FROM shop.orders JOIN shop.customers USING customer_id LIMIT 10',
  'SELECT * FROM fine WHERE code = 5',
  'SELECT id FROM scattered WHERE ref = 5',
  'SELECT number FROM numbers(1000) ORDER BY -number LIMIT 1',
])('finds nothing, before or after a run, in %s', async (sql) => {
  expect(await findingsOf(sql)).toEqual([]);
  expect(await findingsOf(sql, true)).toEqual([]);
});

test('a run tells a selective filter from one that needs its granules', async () => {
  const [rare] = await findingsOf('SELECT total FROM shop.orders WHERE invoice_number = 70500000', true);
  expect(rare!.evidence).toEqual([
    { label: 'Filter', value: 'invoice_number = 70500000', isSql: true },
    { label: 'Primary key', value: 'ordered_at', isSql: true },
    { label: 'Granules read', value: '484 of 484' },
    { label: 'Rows read', value: '1M', basis: 'estimated' },
    { label: 'Rows kept', value: '1', basis: 'measured' },
  ]);
  const common = 'SELECT sum(total) FROM shop.orders WHERE invoice_number > 70100000';
  expect(await findingsOf(common)).toMatchObject([{ rule: 'unindexed-filter', severity: 'medium' }]);
  expect(await findingsOf(common, true)).toEqual([]);
});

test.each([
  ["SELECT sum(total) FROM shop.orders WHERE status = 'paid'", 'low', 'low'],
  ["SELECT sum(total) FROM shop.orders WHERE coupon = 'VIP20'", 'high', 'medium'],
  ['SELECT uniq(UserID) FROM test.hits WHERE SearchEngineID = 0', 'low', undefined],
  ['SELECT sum(quantity) FROM shop.order_items WHERE line = 1', 'low', undefined],
  ['SELECT * FROM shop.orders WHERE invoice_number = 70000005 ORDER BY ordered_at DESC LIMIT 10', 'high', 'high'],
  ["SELECT URL FROM test.hits WHERE URL LIKE '%no such page%' LIMIT 10", undefined, 'medium'],
])('%s is rated %s, and %s after a run', async (sql, planned, run) => {
  expect((await findingsOf(sql))[0]?.severity).toBe(planned);
  expect((await findingsOf(sql, true))[0]?.severity).toBe(run);
});

test.each([
  ['%Y-%m-%d', '2025-02-28'],
  ['%Y%m%d', '20251231'],
  ['%Y-%m', '2025-12'],
  ['%Y%m', '202502'],
  ['%Y', '2025'],
])('the range for formatDateTime %s gives the same rows, and ends the finding', async (format, text) => {
  const query = (filter: string) => `SELECT count(), sum(order_id) FROM shop.orders WHERE ${filter}`;
  const slow = query(`formatDateTime(ordered_at, '${format}') = '${text}'`);
  const fixed = query((await findingsOf(slow))[0]!.fix!.sql);
  expect(await ask(fixed)).toBe(await ask(slow));
  expect(await findingsOf(fixed)).toEqual([]);
});

test.each(["'%F') = '2025-02-30'", "'%F', 'Asia/Tokyo') = '2025-02-03'"])('offers no range for %s', async (rest) => {
  const findings = await findingsOf(`SELECT total FROM shop.orders WHERE formatDateTime(ordered_at, ${rest}`);
  expect(findings).toMatchObject([{ rule: 'hidden-key', fix: undefined }]);
});

test('names what a projection lacks, and builds one that was never materialized', async () => {
  const lacks = async (sql: string) =>
    (await findingsOf(sql)).find(({ rule }) => rule === 'unused-projection')?.evidence[1]?.value;
  expect(await lacks("SELECT channel, max(total) FROM shop.orders WHERE status = 'paid' GROUP BY channel")).toBe(
    'max(total), status',
  );
  expect(await lacks('SELECT note FROM scattered WHERE ref = 5')).toBe('note');

  await ask('ALTER TABLE scattered ADD PROJECTION notes (SELECT note, sum(code) GROUP BY note)');
  const sql = 'SELECT note, sum(code) FROM scattered GROUP BY note';
  await ask((await findingsOf(sql))[0]!.fix!.sql.replace(';', ' SETTINGS mutations_sync = 1'));
  expect(await findingsOf(sql)).toEqual([]);
});

test.each(['PLAN indexes = 1', 'PLAN indexes = 1, actions = 1, pretty = 0, compact = 0'])(
  'judges the text of EXPLAIN %s without table facts',
  async (form) => {
    const rulesIn = async (sql: string) =>
      findIssues(readPlanText(await explainText(targetFor(sql), form))).map(({ rule }) => rule);
    const standalone = [
      'unindexed-filter',
      'substring-search',
      'idle-index',
      'costly-final',
      'large-build-side',
      'sort-under-limit',
    ];
    for (const [rule, , fires, nearMiss] of CASES.filter(([rule]) => standalone.includes(rule))) {
      expect(await rulesIn(fires), fires).toEqual([rule]);
      expect(await rulesIn(nearMiss), nearMiss).toEqual([]);
    }
    expect(await rulesIn(WELCOME_SQL)).toEqual([]);
  },
);
