import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { resolveName, Resolver, type Schema } from './scope';
import { emptyState, stateAfter } from './script-state';
import { readStructure } from './structure';
import { readColumns } from './types';

const TABLES = new Map([
  ['t', 'id UInt32, tags Array(String), p Tuple(x Float64, y Float64), n Nested(k String, v Int8)'],
  ['u', 'id UInt32, name String'],
]);
const schema: Schema = {
  database: 'default',
  columns: (_, name) => (TABLES.has(name) ? readColumns(TABLES.get(name)!) : undefined),
};
const session = openTestSession();
for (const [name, columns] of TABLES) session.text(`CREATE TABLE ${name} (${columns}) ENGINE = Memory`);

/** What the name that begins at `|` stands for. */
function meaning(marked: string): string {
  const [structure, offset] = [readStructure(marked.replace('|', '')), marked.indexOf('|')];
  const { path } = structure.selects.flatMap((select) => select.names).find((name) => name.start === offset)!;
  const found = resolveName(
    new Resolver(structure, schema).scopeAt(offset),
    path.map((name) => name.text),
  );
  if (found.kind === 'unknown') return found.isCertain ? 'missing' : 'unsure';
  return found.kind === 'binding' ? `${found.binding.kind} ${found.type}` : 'table';
}

test.each([
  ['SELECT |a.name FROM t JOIN u a USING id', 'column String'],
  ['SELECT |default.t.p.x FROM t', 'column Float64'],
  ['SELECT id k FROM t WHERE |k', 'alias UInt32'],
  ['SELECT arrayMap(x -> |x, tags) FROM t', 'parameter String'],
  ['SELECT arrayMap(x -> x, tags), |x FROM t', 'missing'],
  ['SELECT |m.v FROM t ARRAY JOIN n AS m', 'column Int8'],
  ["WITH 'a' AS c SELECT * FROM (SELECT |c)", 'alias String'],
  ['WITH c AS (SELECT name FROM u) SELECT 1 UNION ALL SELECT |name FROM c', 'column String'],
  ['WITH u AS (SELECT name AS z FROM u) SELECT |z FROM u', 'column String'],
  ['SELECT |id FROM (SELECT * EXCEPT (id) FROM u)', 'missing'],
  ['SELECT 1 FROM u WHERE EXISTS (SELECT |name FROM t)', 'column String'],
  ['SELECT count(|name FROM u', 'column String'],
  ['SELECT |a FROM t, elsewhere', 'unsure'],
  ['SELECT |_part FROM t', 'unsure'],
  ["SELECT |a FROM (SELECT COLUMNS('a') FROM t)", 'unsure'],
])('%s: %s', (marked, expected) => expect(meaning(marked)).toBe(expected));

test.each([
  'SELECT * FROM t',
  'SELECT DISTINCT x.id, p.x AS px, 300 big FROM t x',
  'SELECT tag, n.k AS k FROM t LEFT ARRAY JOIN tags AS tag, n',
  'WITH c AS (SELECT u.* EXCEPT id FROM u) SELECT *, count() AS n FROM c GROUP BY ALL',
  'SELECT id::Decimal(9, 2) AS d, CAST(id AS Nullable(String)) s, number FROM u, numbers(1) z',
  "SELECT * FROM values('a Int8, `b c` String', (1, ''))",
])('the columns of %s are those that the engine describes', (sql) => {
  const structure = readStructure(sql);
  const { columns } = new Resolver(structure, schema).output(structure.query!);
  const described = session.rows<{ name: string; type: string }>(
    `DESCRIBE (${sql}) SETTINGS print_pretty_type_names = 0`,
  );
  expect(columns.map(({ name, type }) => [name, type])).toEqual(described.map(({ name, type }) => [name, type]));
});

test('no text makes the reader throw', () => {
  const words =
    "SELECT FROM WITH AS JOIN ARRAY ON UNION EXCEPT CAST CREATE TABLE USE t a ( ) [ , . * -> :: ' 1 constructor".split(
      ' ',
    );
  const read = (sql: string): void => {
    const structure = readStructure(sql);
    const resolver = new Resolver(structure, schema);
    for (const select of structure.selects.slice(-3)) expect(resolver.scopeAt(select.start).select).toBeDefined();
    stateAfter(emptyState('default'), [{ sql }]);
  };
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 25, size: 'max' }), (all) =>
      read(`SELECT ${all.join(' ')}`),
    ),
    { seed: 4, numRuns: 2000 },
  );
  read('SELECT * FROM ('.repeat(5000));
});

test('a script leaves its database and tables to the statements after it', () => {
  const script = [
    'CREATE TABLE a (x Int8)',
    'USE `my db`',
    'CREATE TEMPORARY TABLE b (x Int8)',
    'CREATE VIEW c AS SELECT 1',
    'DROP TABLE c',
  ];
  const { database, tables } = stateAfter(
    emptyState('default'),
    script.map((sql) => ({ sql })),
  );
  expect([database, ...tables.map((table) => `${table.database}.${table.name}`)]).toEqual([
    'my db',
    'default.a',
    'undefined.b',
  ]);
});
