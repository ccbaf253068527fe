import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { quoteIdentifier, quoteString, unquote } from './quote';
import { splitStatements } from './statements';

const session = openTestSession();
const awkward = fc.string({ unit: fc.constantFrom(...'\'"`\\\n\r\t\0;é😀 nx1$-/*'), minLength: 1 });

test('the engine reads a quoted string or name back unchanged', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const sql = `SELECT ${quoteString(text)} AS ${quoteIdentifier(text)}`;
      expect(session.rows(sql)).toEqual([{ [text]: text }]);
      expect(splitStatements(`${sql};${sql}`)).toHaveLength(2);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('a literal is read as the engine reads it', () => {
  const printable = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at)).filter((char) => char !== 'x');
  const literals = [...printable.map((char) => `'a\\${char}z'`), "'it''s'", "'caf\\xC3\\xa9'", "'a\\\nb'", '$$a\\n$$'];
  for (const literal of literals)
    expect(unquote(literal), literal).toBe(session.rows(`SELECT ${literal} AS value`)[0]!.value);
});

test('a plain name stays bare', () => {
  expect(['hits', 'UserID', 'type', 'select', '1st'].map(quoteIdentifier).join(' ')).toBe(
    'hits UserID type `select` `1st`',
  );
});

test("each of the engine's keywords works as a column and a table name", () => {
  const words = session.rows<{ word: string }>(
    `SELECT DISTINCT lower(arrayJoin(extractAll(keyword, '[A-Z_]{2,}'))) AS word FROM system.keywords`,
  );
  const broken = words.filter(({ word }) => {
    const name = quoteIdentifier(word);
    const sql = `WITH ${name} AS (SELECT 7 AS ${name}) SELECT ${name}, ${name} - 1, ${name} FROM ${name} WHERE ${name} = 7 ORDER BY ${name}`;
    try {
      return session.text(sql) !== '7\t6\t7\n';
    } catch {
      return true;
    }
  });
  expect(words.length).toBeGreaterThan(300);
  expect(broken).toEqual([]);
});
