import { Session } from 'chdb';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLE_DATABASES } from './sample';

const session = new Session();
const ask = (sql: string) => session.query(sql, 'TabSeparated').trim();

beforeAll(() => {
  for (const { name, statements } of SAMPLE_DATABASES) {
    for (const sql of statements({ database: name, scale: 0.02 })) ask(sql);
  }
});
afterAll(() => session.close());

test("the reference's examples on test.hits run as written", () => {
  const examples: string[] = JSON.parse(
    session.query(
      "SELECT extractAll(examples, '(?s)```sql[^\\n]*\\n([^`]*test\\\\.hits[^`]*)') AS e FROM system.functions WHERE notEmpty(e)",
      'JSONColumns',
    ),
  ).e.flat();
  expect(examples.join()).toContain('bar(c, 0, 600000, 20)');
  for (const sql of examples) expect(ask(sql).split('\n').length).toBeGreaterThan(2);
});

test('the rows do not depend on the time zone or the number of threads', () => {
  ask("SET session_timezone = 'Asia/Kathmandu', max_threads = 7");
  for (const { name, statements } of SAMPLE_DATABASES) {
    for (const sql of statements({ database: `other_${name}`, scale: 0.02 })) ask(sql);
    for (const table of ask(`SHOW TABLES FROM ${name}`).split('\n')) {
      const digest = (database: string) => ask(`SELECT sum(cityHash64(toString(tuple(*)))) FROM ${database}.${table}`);
      expect(digest(`other_${name}`)).toBe(digest(name));
    }
  }
});

test('every order has its customer, and its total is the sum of its items', () => {
  const matching = `SELECT count() FROM shop.orders
    JOIN (SELECT order_id, sum(quantity * price) AS due FROM shop.order_items JOIN shop.products USING product_id GROUP BY order_id) AS items USING order_id
    WHERE total = due AND customer_id IN (SELECT customer_id FROM shop.customers)`;
  expect(ask(matching)).toBe('20000');
});

test('FINAL has versions to merge', () => {
  expect(Number(ask('SELECT count() FROM shop.shipments'))).toBeGreaterThan(16_000);
  expect(ask('SELECT count() FROM shop.shipments FINAL')).toBe('8000');
});

test.each([
  ['SELECT count(status) FROM shop.orders WHERE order_id = 5', /order_id_range[^]*Granules: 1\/12/],
  ['SELECT channel, sum(total) FROM shop.orders GROUP BY channel', /ReadFromMergeTree \(daily_totals\)/],
  ["SELECT sum(total) FROM shop.orders WHERE ordered_at >= '2025-12-02'", /Parts: 1\/12/],
])('the plan shows pruning for %s', (sql, expected) => {
  expect(ask(`EXPLAIN indexes = 1 ${sql} SETTINGS use_skip_indexes_on_data_read = 0`)).toMatch(expected);
});
