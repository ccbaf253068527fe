import { describe, expect, test } from 'vitest';
import { splitStatements, statementAt } from './statements';

describe('splitStatements', () => {
  test.each([
    [' ;; -- a;\n/* b */', []],
    ["SELECT ';' -- ;\n, 2 ; SELECT `;`", ["SELECT ';' -- ;\n, 2", 'SELECT `;`']],
    ["SELECT 'a; SELECT 2", ["SELECT 'a; SELECT 2"]],
    ['DELETE FROM t WHERE a /* AND b', ['DELETE FROM t WHERE a /* AND b']],
    ['SELECT 1 FORMAT CSV; SELECT 2', ['SELECT 1 FORMAT CSV', 'SELECT 2']],
    ["INSERT INTO t VALUES (';'); SELECT 2", ["INSERT INTO t VALUES (';')", 'SELECT 2']],
    ["INSERT INTO t FORMAT Values (';'); SELECT 2", ["INSERT INTO t FORMAT Values (';')", 'SELECT 2']],
    ['INSERT INTO format SELECT format x; SELECT 2', ['INSERT INTO format SELECT format x', 'SELECT 2']],
    ['INSERT INTO t (format) VALUES (1); SELECT 2', ['INSERT INTO t (format) VALUES (1)', 'SELECT 2']],
  ])('%j', (text, expected) => expect(splitStatements(text).map(({ sql }) => sql)).toEqual(expected));

  test.each([
    ["INSERT INTO t FORMAT CSV\n1,it's; so\n2,b;\n3,c", ';\n'],
    ['INSERT INTO t FORMAT CSV\n1,"a;\nSELECT 1"', '\n\n'],
    ['INSERT INTO t FORMAT TSV\na\n\nb', '\r\n\r\n'],
    ['INSERT INTO t FORMAT JSONEachRow {"a":"\\";"}\n\n{"a":"b"}', '; '],
    ["INSERT INTO t SELECT * FROM input('a String') FORMAT TSV a;b", ';\n-- next\n'],
  ])('keeps the data of %j whole', (insert, separator) => {
    for (const next of ['SELECT 2', '(SELECT 2)']) {
      expect(splitStatements(insert + separator + next).map(({ sql }) => sql)).toEqual([insert, next]);
    }
    expect(splitStatements(`${insert};\n`).map(({ sql }) => sql)).toEqual([insert]);
  });
});

describe('statementAt', () => {
  test.each([
    ['|\n\nA; B', 'A'],
    ['A;| B', 'A'],
    ['A;|B', 'A'],
    ['A; |B', 'B'],
    ['A; -- about A|\nB', 'A'],
    ['A;\n|B', 'B'],
    ['A;\n|\nB', 'A'],
    ['A;\n\n-- about| B\nB', 'B'],
    ['A;\n|  B', 'B'],
    ['A; B;\n\n-- the end|', 'B'],
    ['-- nothing|', undefined],
  ])('%j', (marked, expected) => {
    expect(statementAt(splitStatements(marked.replace('|', '')), marked.indexOf('|'))?.sql).toBe(expected);
  });
});
