import { expect, it } from 'vitest';
import { statementsToRun } from './targets';

it.each([
  ['SELECT 1; SELECT «»2; SELECT 3', ['SELECT 2']],
  ['SELECT * FROM («SELECT 2»)', ['SELECT 2']],
  ["SELECT 1; «SELECT ';'; SELECT 3;» SELECT 4", ["SELECT ';'", 'SELECT 3']],
  ['SELECT« »1', ['SELECT 1']],
  ['DROP TABLE t «-- only this comment»', []],
  ['«»', []],
])('%s', (marked, expected) => {
  const text = marked.replace(/[«»]/g, '');
  const statements = statementsToRun(text, { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 });
  expect(statements.map(({ sql }) => sql)).toEqual(expected);
  expect(statements.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});
