import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import { docsMarkdown } from './docs-markdown';
import { completeFunctions } from './function-completion';

const reference = referenceOf(openTestSession());
const index = await reference.index();

/** `|` marks the caret. */
const complete = (marked: string) => completeFunctions(marked.replace('|', ''), marked.indexOf('|'), index);

test.each([
  ['SELECT toStartOfMon|', 'SELECT toStartOfMonth(|)'],
  ['SELECT 1 + cou| FROM t', 'SELECT 1 + count(|) FROM t'],
  ['SELECT f(arrmap|)', 'SELECT f(arrayMap(|))'],
  ['SELECT uniqEx|(a)', 'SELECT uniqExact|(a)'],
  ['SELECT /* a */ yesterd|', 'SELECT /* a */ yesterday()|'],
  ['FROM t ARRAY JOIN arrayEnumerateU|', 'FROM t ARRAY JOIN arrayEnumerateUniq(|)'],
  ['FROM t LEFT JOIN u ON lowerU|', 'FROM t LEFT JOIN u ON lowerUTF8(|)'],
])('completes %s', (marked, expected) => {
  const { range, suggestions, isConfident } = complete(marked)!;
  const { before, after } = suggestions[0]!.insert;
  const text = marked.replace('|', '');
  expect(`${text.slice(0, range.start)}${before}|${after}${text.slice(range.end)}`).toBe(expected);
  expect(isConfident).toBe(true);
});

test.each([
  ['tsom', 'toStartOfMonth'],
  ['startofweek', 'toStartOfWeek'],
  ['frmtrdblsz', 'formatReadableSize'],
])('%s finds %s', (typed, name) => {
  expect(
    complete(`SELECT ${typed}|`)
      ?.suggestions.slice(0, 5)
      .map(({ entry }) => entry.name),
  ).toContain(name);
});

test.each([
  'SELECT 1 -- cou|',
  'SELECT /* cou| */',
  "SELECT 'cou|'",
  "SELECT 'cou|",
  'SELECT `cou|`',
  'SELECT 1 AS cou|',
  'SELECT count() cou|',
  'SELECT a cou|',
  'SELECT t.cou|',
  'SELECT * FROM cou|',
  'SELECT * fro|',
  'SELECT a, CASE|',
  'SELECT 1; sel|',
  'INSERT INTO t FORMAT CSV 1,cou|',
])('is quiet at %s', (marked) => expect(complete(marked)).toBeUndefined());

test.each([
  'SELECT date|',
  'SELECT id|',
  'SELECT url|',
  'SELECT name|',
  'SELECT case|',
  'SELECT 1 AS len ORDER BY len|',
])('offers functions but leaves Enter alone at %s', (marked) => expect(complete(marked)?.isConfident).toBe(false));

test('docs hold the syntax, the arguments and an example', async () => {
  const markdown = docsMarkdown((await reference.docs('function', { name: 'ceil' }))!, 'ceiling');
  expect(markdown).toMatch(/^```sql\nceil[^]*Alias of `ceil`[^]*- `x`: [^]*\*\*Example\*\*[^]*Since ClickHouse 1/);
});
