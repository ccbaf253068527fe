import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import { entryOfLink } from './lookup';
import type { EntryKind } from './model';
import { cleanMarkdown } from './parse-docs';
import { openReference } from './reference';
import { parseSignatures } from './signature';

const session = openTestSession();
const reference = referenceOf(session);
const index = await reference.index();
const { entries, keywords } = index;
const all = (Object.keys(entries) as EntryKind[]).flatMap((kind) => entries[kind].map((entry) => ({ ...entry, kind })));
const mains = all.filter((entry) => !entry.aliasOf);
const allDocs = await Promise.all(
  mains.map(async (it) => ({ ...(await reference.docs(it.kind, it))!, kind: it.kind })),
);
const docsOf = (kind: EntryKind, name: string) => allDocs.find((docs) => docs.kind === kind && docs.name === name)!;
const CALLED: EntryKind[] = ['function', 'aggregate', 'tableFunction'];
const functionNamed = (name: string) => all.find((entry) => entry.name === name && CALLED.includes(entry.kind));

test('every name of every kind leads to docs', async () => {
  const missing: string[] = [];
  for (const kind of Object.keys(entries) as EntryKind[]) {
    expect(entries[kind].length).toBeGreaterThan(5);
    for (const entry of entries[kind])
      if (!(await reference.docs(kind, entry))?.description) missing.push(`${kind} ${entry.name}`);
  }
  expect(missing).toEqual([]);
  const listed = session.rows<{ name: string }>('SELECT name FROM system.functions');
  expect(listed.filter(({ name }) => !functionNamed(name))).toEqual([]);
  expect(keywords).toContain('GROUP BY');
});

test('a function has its arguments, result, version and examples apart', async () => {
  const bar = (await reference.docs('function', { name: 'bar' }))!;
  expect(bar).toMatchObject({
    syntax: 'bar(x, min, max[, width])',
    returns: { types: ['String'] },
    introducedIn: '1.1.0',
  });
  expect(bar.arguments?.map(({ name }) => name)).toEqual(['x', 'min', 'max', 'width']);
  expect(bar.arguments?.[0]?.types).toEqual(['(U)Int*', 'Float*', 'Decimal']);
  expect(bar.examples?.[0]).toMatchObject({
    query: expect.stringMatching(/^SELECT[^]*ASC$/),
    response: expect.stringMatching(/^┌[^]*┘$/),
  });
  expect((await reference.docs('aggregate', { name: 'quantile' }))?.parameters?.[0]?.name).toBe('level');
  expect((await reference.docs('function', { name: 'bitmapOr' }))?.arguments).toHaveLength(2);
});

test('an alias leads to the function that it stands for', async () => {
  const alias = entries.function.find(({ name }) => name === 'ceiling')!;
  expect(await reference.docs('function', alias)).toMatchObject({ name: 'ceil', aliases: ['ceiling'] });
});

test('no example is lost', async () => {
  const counted = session.rows<{ name: string; is_aggregate: number; total: number }>(
    "SELECT name, is_aggregate, countMatches(examples, '```sql title=Query\\\\s+[^`\\\\s]') AS total FROM system.functions WHERE total > 0",
  );
  for (const { name, is_aggregate, total } of counted) {
    expect((await reference.docs(is_aggregate ? 'aggregate' : 'function', { name }))?.examples, name).toHaveLength(
      total,
    );
  }
});

test('Markdown loses pictures and site components, gains working links, and keeps its code', () => {
  const code = "```js\nimport a from 'b'\n[a](/b)\n```";
  const markdown = `import X from '@theme/X';\n## Use {#use}\n<X/>\n![a](https://example.com/a.png)[a](/b/c.md#d), [\`e\`](#e)\n${code}`;
  expect(cleanMarkdown(markdown)).toBe(`## Use\n\n[a](https://clickhouse.com/docs/b/c#d), \`e\`\n${code}`);
});

test('a file is read once, and again only after a failure', async () => {
  let reads = 0;
  const flaky = openReference(async () => (++reads === 1 ? Promise.reject(new Error('offline')) : { keywords }));
  await expect(flaky.index()).rejects.toThrow('offline');
  await Promise.all([flaky.index(), flaky.index()]);
  expect(reads).toBe(2);
});

test('every name that ClickHouse publishes is in the index', () => {
  const names = readFileSync('testing/cases/function-names.txt', 'utf8').trim().split('\n');
  expect(names.length).toBeGreaterThan(700);
  expect(names.filter((name) => !functionNamed(name))).toEqual([]);
});

test('our own examples give the answers that they print, where this build has the function', () => {
  const listed = new Set(session.text('SELECT name FROM system.functions').split('\n'));
  const runnable = allDocs.filter(
    ({ name, ownText }) => ownText && (listed.has(name) || functionNamed(name)?.unlisted),
  );
  const examples = runnable.flatMap((docs) => docs.examples ?? []);
  expect(examples.length).toBeGreaterThan(10);
  for (const { query, response } of examples) expect(session.text(query).trimEnd(), query).toBe(response);
});

test('every signature parses, into arguments that have names', () => {
  const failures = allDocs.flatMap(({ kind, name, syntax, aliases = [] }) => {
    if (!syntax || (!CALLED.includes(kind) && !syntax.includes(`${name}(`))) return [];
    const forms = parseSignatures(syntax, [name, name.replace(/IgnoreSet$/, ''), ...aliases]);
    const slots = forms.flatMap((form) => [...form.arguments.slots, ...(form.parameters?.slots ?? [])]);
    return forms.length > 0 && slots.every((slot) => /^[^,\]\s]/.test(slot.name)) ? [] : [`${name}: ${syntax}`];
  });
  expect(failures).toEqual([]);
});

test('forms, arguments and examples are read out of prose', () => {
  expect(docsOf('tableFunction', 'numbers').syntax).toBe('numbers()\nnumbers(N)\nnumbers(N, M)\nnumbers(N, M, S)');
  const names = (kind: EntryKind, name: string) => docsOf(kind, name).arguments?.map((argument) => argument.name);
  expect(names('tableFunction', 'url')).toEqual(['URL', 'format', 'structure', 'headers']);
  expect(names('type', 'Decimal')).toEqual(['P', 'S']);
  expect(names('aggregate', 'lag')).toEqual(['x', 'offset', 'default']);
  expect(docsOf('tableEngine', 'ReplacingMergeTree').examples?.[0]?.query).toContain('ReplacingMergeTree');
  expect(
    docsOf('format', 'CSVWithNames')
      .examples?.map(({ query }) => query)
      .join(),
  ).toContain('FORMAT CSVWithNames');
});

test("nothing of the docs site's own markup is left, and every link is absolute", () => {
  const junk = /:::|\{#|\{\/\*|<!--|!\[|^import |<\/?(?:details|summary|br|div|iframe|sup)\b|\]\((?!https?:)/m;
  const withJunk = allDocs.filter((docs) => junk.test(docs.description.replace(/```[^]*?```|`[^`\n]*`/g, '')));
  expect(withJunk.map((docs) => docs.name)).toEqual([]);
});

test.each([
  ['/sql-reference/functions/other-functions#countDigits', 'digits', 'function countDigits'],
  ['/sql-reference/aggregate-functions/reference/stddevpopstable', 'this', 'aggregate stddevPopStable'],
  ['/reference/data-types/int-uint', '`UInt32`', 'type UInt32'],
  ['/reference/functions/table-functions/format', 'format', 'tableFunction format'],
  ['/operations/settings/settings#max_threads', 'threads', 'setting max_threads'],
  ['/sql-reference/statements/select/limit', 'limit', undefined],
  ['/engines/table-engines/mergetree-family/mergetree#bloom-filter', 'Bloom filter', undefined],
])('the link %s leads to its entry, if it has one', (path, label, expected) => {
  const entry = entryOfLink(index, `https://clickhouse.com/docs${path}`, label);
  expect(entry && `${entry.kind} ${entry.name}`).toBe(expected);
});
