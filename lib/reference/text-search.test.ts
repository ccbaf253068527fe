import { expect, test } from 'vitest';
import { searchReference } from '@/lib/language/entry-search';
import { functionTable } from '@/lib/language/functions';
import { HELD_OUT_PHRASES, TUNING_PHRASES, type SearchPhrase } from '@/testing/cases/search-phrases';
import { openTestSession } from '@/testing/chdb';
import { extractReference } from './extract';
import { documentedEntries } from './model';
import { openReference } from './reference';
import { addRelated } from './related';
import { buildTextIndex, openTextSearch } from './text-search';

const files = extractReference(openTestSession().rows);
const entries = documentedEntries(files);
const reference = openReference(async (path) => files.get(path));
const index = await reference.index();
const source = { reference, index, functions: functionTable(index, undefined) };
const texts = openTextSearch(JSON.parse(JSON.stringify(buildTextIndex(entries))));

const topFive = (text: string): string[] =>
  searchReference(source, texts, text)
    .slice(0, 5)
    .map(({ name }) => name);
const countFound = (phrases: SearchPhrase[]): number =>
  phrases.filter(([phrase, answers]) => topFive(phrase).some((name) => answers.split(' ').includes(name))).length;

test('tasks find their functions as often as docs/functions.md says', () => {
  expect(countFound(TUNING_PHRASES.slice(0, 3))).toBe(3);
  expect(countFound(TUNING_PHRASES)).toBeGreaterThanOrEqual(19);
  expect(countFound(HELD_OUT_PHRASES)).toBeGreaterThanOrEqual(14);
});

test.each([
  ['tsom', 'toStartOfMonth'],
  ['array map', 'arrayMap'],
  ['lcase', 'lcase'],
  ['sumIf', 'sumIf'],
  ['max_threads', 'max_threads'],
])('the name %s finds %s', (text, name) => {
  expect(topFive(text).slice(0, 2)).toContain(name);
});

test('a function is related to those that are named like it', () => {
  addRelated(entries);
  expect(entries.find(({ name }) => name === 'splitByChar')!.docs.related).toContain('splitByString');
});
