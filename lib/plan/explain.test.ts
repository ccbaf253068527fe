import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { parseEngineError, QueryError } from '@/lib/engine/errors';
import { openTestSession } from '@/testing/chdb';
import { explainPipeline, explainPlan, NoPlanError, type ExplainTarget } from './explain';
import { summarizeStep } from './step-summary';
import { listSteps } from './steps';

const session = openTestSession();

/** Real chdb behind the Engine interface. `refuse` stands in for servers that cannot be run here. */
function targetFor(sql: string, refuse?: (request: QueryRequest) => number | undefined) {
  const requests: QueryRequest[] = [];
  const execute: Engine['execute'] = async (request) => {
    requests.push(request);
    const code = refuse?.(request);
    if (code) throw new QueryError('Refused', { kind: 'engine', code });
    try {
      const bytes = new TextEncoder().encode(session.text(request.sql, request.format));
      return { format: request.format!, body: new Response(bytes).body!, summary: () => ({}) };
    } catch (error) {
      throw parseEngineError((error as Error).message.replace(/^.*?(?=Code:)/, ''));
    }
  };
  const target: ExplainTarget = { engine: { execute } as Engine, sql, sessionId: 'tab' };
  return { target, requests };
}

async function stepsOf(sql: string) {
  const steps = listSteps((await explainPlan(targetFor(sql).target)).root);
  return { steps, find: (type: string) => steps.find((step) => step.type === type)! };
}

beforeAll(() => {
  session.text(`CREATE TABLE sales (id UInt32, month UInt8, shop UInt8, amount UInt32,
    INDEX by_amount amount TYPE minmax GRANULARITY 1, PROJECTION totals (SELECT shop, sum(amount) GROUP BY shop))
    ENGINE MergeTree PARTITION BY month ORDER BY id SETTINGS index_granularity = 100`);
  session.text('INSERT INTO sales SELECT number, intDiv(number, 1000), number % 7, number FROM numbers(4000)');
  session.text(
    'CREATE TABLE shops ENGINE ReplacingMergeTree ORDER BY code AS SELECT toUInt8(number) code FROM numbers(7)',
  );
});

describe('a plan', () => {
  test('has the pruning funnel of a read', async () => {
    const { find } = await stepsOf('SELECT * FROM sales WHERE month = 1 AND id > 1550 AND amount < 1800');
    const step = find('ReadFromMergeTree');
    expect(step.read!.pruning.map(({ kind, name, granules }) => [kind, name, granules])).toEqual([
      ['min-max', undefined, { before: 40, after: 10 }],
      ['partition', undefined, { before: 10, after: 10 }],
      ['primary-key', undefined, { before: 10, after: 5 }],
      ['skip', 'by_amount', { before: 5, after: 3 }],
    ]);
    expect(summarizeStep(step)).toMatchObject({
      subtitle: 'default.sales',
      granules: { before: 40, after: 3 },
      parts: { before: 4, after: 1 },
    });
    expect(step.header).toContainEqual({ name: 'amount', type: 'UInt32' });
  });

  test('says what each step does', async () => {
    const { steps, find } = await stepsOf(`SELECT code, sum(amount) AS total FROM sales LEFT ANY JOIN shops FINAL
      ON shop = code GROUP BY code HAVING total > 5 ORDER BY total DESC LIMIT 3 OFFSET 1`);
    const facts = (type: string) => summarizeStep(find(type)).facts.map(({ label, value }) => `${label}: ${value}`);
    expect(summarizeStep(find('Join')).subtitle).toBe('LEFT ANY JOIN');
    expect(facts('Join')).toContain('on: shop = code');
    expect(facts('Aggregating')).toEqual(['keys: code', 'compute: sum(amount)']);
    expect(facts('Filter')).toEqual(['keeps: sum(amount) > 5']);
    expect(facts('Sorting')).toEqual(['order: sum(amount) DESC', 'top: 4']);
    expect(facts('Limit')).toEqual(['rows: 3', 'offset: 1']);
    const reads = steps.filter((step) => step.read).map((step) => summarizeStep(step).subtitle);
    expect(reads).toEqual(['default.sales', 'default.shops FINAL']);
    expect(steps.map((step) => step.id)).toEqual([...steps.keys()]);
  });

  test('tells a projection from a table', async () => {
    const { read } = (await stepsOf('SELECT shop, sum(amount) FROM sales GROUP BY shop')).find('ReadFromMergeTree');
    expect([read!.table, read!.projection]).toEqual([undefined, 'totals']);
  });
});

describe('a statement', () => {
  test.each([
    'SELECT 1 FORMAT JSON',
    '-- why\nSELECT 1; -- because',
    'SELECT 1 /* FORMAT CSV */ FORMAT `Pretty` // end',
    'SELECT 1 SETTINGS max_threads = 1 FORMAT JSON SETTINGS max_block_size = 9',
    'SELECT 1 AS format ORDER BY format DESC',
    '(SELECT 1) FORMAT Null',
    'EXPLAIN SELECT 1',
    'explain query tree run_passes = 1, dump_ast = 0 (SELECT 1) FORMAT TSV',
  ])('is explained: %j', async (sql) => {
    expect((await stepsOf(sql)).steps.at(-1)!.type).toBe('ReadFromSystemOne');
  });

  test('keeps the SETTINGS that follow its FORMAT', async () => {
    const sql = `SELECT sum(number) FROM numbers_mt(1e8) FORMAT JSON
      SETTINGS max_threads = 3, max_threads_min_free_memory_per_thread = 0`;
    const { processors } = await explainPipeline(targetFor(sql).target);
    expect(processors.filter(({ name }) => name === 'AggregatingTransform')).toHaveLength(3);
  });

  test('does not write its OUTFILE', async () => {
    const file = join(tmpdir(), `planhouse-${crypto.randomUUID()}.csv`);
    const { steps } = await stepsOf(`SELECT 1 INTO OUTFILE '${file}' TRUNCATE FORMAT CSV SETTINGS max_threads = 1`);
    expect(steps.at(-1)!.type).toBe('ReadFromSystemOne');
    expect(existsSync(file)).toBe(false);
  });

  test.each(['SET max_threads = 1', 'DROP TABLE sales', 'EXPLAIN AST DELETE FROM sales WHERE 1', '-- nothing'])(
    'with no plan is not sent: %j',
    async (sql) => {
      const { target, requests } = targetFor(sql);
      await expect(explainPlan(target)).rejects.toBeInstanceOf(NoPlanError);
      expect(requests).toEqual([]);
    },
  );

  test('with a syntax error is sent once, and no false position is given', async () => {
    const { target, requests } = targetFor('SELECT 1,\n2 FROM sales WHERE )');
    await expect(explainPlan(target)).rejects.toMatchObject({
      code: 62,
      message: expect.stringContaining('failed at ()):'),
    });
    expect(requests).toMatchObject([{ sessionId: 'tab' }]);
  });

  test.each<[string, (request: QueryRequest) => number | undefined, number]>([
    ['a readonly login', ({ settings }) => settings && 164, 2],
    ['a server without `projections`', ({ sql }) => (sql.includes('projections') ? 115 : undefined), 3],
  ])('is explained for %s', async (_, refuse, attempts) => {
    const { target, requests } = targetFor('SELECT 1', refuse);
    expect(listSteps((await explainPlan(target)).root).at(-1)!.type).toBe('ReadFromSystemOne');
    expect(requests).toHaveLength(attempts);
  });
});
