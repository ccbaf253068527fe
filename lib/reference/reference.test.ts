import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import type { EntryKind } from './model';
import { cleanMarkdown } from './parse-docs';
import { openReference } from './reference';

const session = openTestSession();
const reference = referenceOf(session);
const { entries, keywords } = await reference.index();

test('every name of every kind leads to docs', async () => {
  const missing: string[] = [];
  for (const kind of Object.keys(entries) as EntryKind[]) {
    expect(entries[kind].length).toBeGreaterThan(5);
    for (const entry of entries[kind]) if (!(await reference.docs(kind, entry))) missing.push(`${kind} ${entry.name}`);
  }
  expect(missing).toEqual([]);
  expect(entries.function.length + entries.aggregate.length).toBe(
    Number(session.text('SELECT count() FROM system.functions')),
  );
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
