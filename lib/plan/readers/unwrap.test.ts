import { describe, expect, test } from 'vitest';
import { escapeTsv } from '@/lib/result/tsv';
import { openTestSession } from '@/testing/chdb';
import { planFixture } from '@/testing/plan-fixtures';
import { readExplain } from '../read-explain';

const session = openTestSession();
session.text('CREATE TABLE t (id UInt32, name String) ENGINE = MergeTree ORDER BY id');
session.text('INSERT INTO t SELECT number, toString(number) FROM numbers(20000)');
session.text('CREATE HYPOTHETICAL INDEX names ON t (name) TYPE minmax GRANULARITY 1');

const QUERY = String.raw`SELECT name, count() FROM t WHERE id > 5 AND name > 'O\'B, "x" | \\ é' GROUP BY name LIMIT 3`;
const FORMS = [
  'indexes = 1',
  'indexes = 1, actions = 1, header = 1, compact = 0, pretty = 0',
  'json = 1, indexes = 1, actions = 1',
  'PIPELINE',
  'PIPELINE graph = 1, compact = 0, header = 1',
  'ESTIMATE',
  'AST',
  'QUERY TREE',
];
const FORMATS = [
  ...['TabSeparated', 'TabSeparatedWithNamesAndTypes', 'CSV', 'CSVWithNames', 'Vertical', 'Markdown'],
  ...['JSON', 'JSONCompact', 'JSONStrings', 'JSONEachRow', 'JSONCompactEachRow'],
  ...['Pretty', 'PrettyCompact', 'PrettyCompactNoEscapes'],
];
const CLIENT_STYLES = [
  'output_format_pretty_row_numbers = 0',
  'output_format_pretty_multiline_fields = 0',
  'output_format_pretty_color = 1',
  "output_format_pretty_grid_charset = 'ASCII'",
];

const eachLine = (text: string, change: (line: string) => string) => text.split('\n').map(change).join('\n');
const COPIES: Record<string, (text: string) => string> = {
  'CRLF and a byte-order mark': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'a fence below the query': (text) =>
    `Why slow?\n\`\`\`sql\n${QUERY}\n\`\`\`\nPlan:\n\`\`\`text\n${text}\`\`\`\nThanks`,
  'a quotation': (text) => `Ann wrote:\n${eachLine(text, (line) => `> ${line}`)}`,
  indentation: (text) => eachLine(text, (line) => `    ${line}`),
  'a client session': (text) =>
    `db :) EXPLAIN ${QUERY}\n\nEXPLAIN\nSELECT\n    SortKey\nFROM t\n\nQuery id: 5f0c\n\n${text}\n9 rows in set. Elapsed: 0.002 sec.\n\ndb :) `,
  'a shell prompt': (text) => `$ clickhouse-client -q "EXPLAIN ${QUERY}"\n${text}`,
};

describe.each(FORMS)('EXPLAIN %s', (form) => {
  const sql = `EXPLAIN ${form} ${QUERY}`;
  const expected = readExplain(session.text(sql, 'TabSeparatedRaw'));

  test.each(FORMATS)('as %s', (format) => {
    expect(readExplain(session.text(sql, format))).toEqual(expected);
  });

  test.each(CLIENT_STYLES)('in a box with %s', (setting) => {
    session.text(`SET ${setting}`);
    const box = session.text(sql, 'PrettyCompact');
    session.text(`SET ${setting.split(' ')[0]} = DEFAULT`);
    expect(readExplain(box)).toEqual(expected);
  });

  test.each(Object.entries(COPIES))('with %s', (_, copy) => {
    for (const format of ['TabSeparatedRaw', 'TabSeparated', 'PrettyCompact']) {
      expect(readExplain(copy(session.text(sql, format))), format).toEqual(expected);
    }
  });
});

// The engine orders the compact form's nodes differently each time, so one output is wrapped here.
test('compact DOT, whose labels span lines, survives TSV and CSV', () => {
  const dot = session.text(`EXPLAIN PIPELINE graph = 1, header = 1 ${QUERY}`, 'TabSeparatedRaw');
  const expected = readExplain(dot);
  expect(expected).toMatchObject({
    pipeline: { groups: expect.arrayContaining([expect.objectContaining({ stepType: 'Limit' })]) },
  });
  expect(readExplain(eachLine(dot, escapeTsv))).toEqual(expected);
  expect(readExplain(eachLine(dot, (line) => `"${line.replaceAll('"', '""')}"`))).toEqual(expected);
});

test('several boxes make one plan', () => {
  const text = planFixture('chdb-26.7/join-hash.tree.txt');
  const rows = text.trimEnd().split('\n');
  const box = (part: string[]) => ['┌─explain─┐', ...part.map((row) => `│ ${row} │`), '└─────────┘'].join('\n');
  expect(readExplain(`${box(rows.slice(0, 9))}\n${box(rows.slice(9))}`)).toEqual(readExplain(text));
});

test("an old client's box holds JSON without edges", () => {
  expect(readExplain(planFixture('written/old-client.plan.txt'))).toMatchObject({
    plan: { cutOff: false, root: { type: 'Expression', children: [{ type: 'ReadFromStorage' }] } },
  });
});

test('ESTIMATE, WHATIF, SYNTAX and the trees carry their values', () => {
  const explain = (form: string, query = "SELECT id FROM t WHERE name = '15000'") =>
    session.text(`EXPLAIN ${form} ${query}`, 'PrettyCompact');
  expect(readExplain(explain('ESTIMATE'))).toEqual({
    kind: 'estimate',
    tables: [{ table: 'default.t', parts: 1, rows: 20000, granules: 2 }],
  });
  expect(readExplain(explain('WHATIF', "SELECT id FROM t WHERE name = '0'"))).toMatchObject({
    whatIf: {
      baseline: { table: 'default.t', parts: 1, granules: 2 },
      indexes: [{ name: 'names', type: 'minmax', status: 'applicable', granules: { kind: 'estimated', value: 1 } }],
    },
  });
  expect(readExplain(explain('SYNTAX', 'SELECT id FROM t'), { form: 'syntax' })).toEqual({
    kind: 'syntax',
    sql: 'SELECT id\nFROM t',
  });
  expect(readExplain(explain('AST'))).toMatchObject({
    form: 'ast',
    roots: [{ label: 'SelectWithUnionQuery (children 1)', children: [{ label: 'ExpressionList (children 1)' }] }],
  });
  expect(readExplain(explain('QUERY TREE'))).toMatchObject({ form: 'query-tree', roots: [{ label: 'QUERY id: 0' }] });
  expect(readExplain(explain('ANALYZE processors = 1', 'SELECT sum(id) FROM t'))).toMatchObject({
    plan: { summary: { readRows: { kind: 'measured', value: 20000, rounded: true } } },
  });
});
