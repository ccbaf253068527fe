import { describe, expect, it } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { parseEngineError } from './errors';
import { locateError } from './locate-error';

const session = openTestSession();

function failure(sql) {
  try {
    session.text(sql);
  } catch (error) {
    return parseEngineError(error.message.slice(error.message.indexOf('Code: ')));
  }
  throw new Error(`${sql} did not fail`);
}

describe('locateError', () => {
  it.each([
    'SELECT 1 FROM numbers(1) WHERE 1 «LIMT» 5',
    "SELECT 'привет, 世界 🙂' AS a,\n  2 FROM numbers(1) WHERE 1 «LIMT» 5",
    'SELECT 1 «+»',
    "SELECT 'é', «'never closed»",
    "SELECT 'nope', «nope» FROM numbers(1)",
    'SELECT «n.nope» FROM numbers(1) AS n',
    'SELECT «`a b.c`» FROM numbers(1)',
    'SELECT «toStartOfMnth»(now())',
    'SELECT * FROM «system.nope»',
    'SELECT * FROM «nope»',
    'SELECT * FROM «nodb».t',
    'SELECT * FROM «nofunction»(1)',
    'SELECT 1 + «length»(1, 2, 3)',
    'SELECT «lower»([1])',
    'SELECT 1 SETTINGS «max_thredz» = 1',
    'SELECT CAST(1 AS «Strng»)',
    'SELECT {«day»:Date}',
    'DROP TABLE «nope»',
  ])('marks %s', (marked) => {
    const sql = marked.replace(/[«»]/g, '');
    const { start, end } = locateError(failure(sql), sql);
    expect(`${sql.slice(0, start)}«${sql.slice(start, end)}»${sql.slice(end)}`).toBe(marked);
  });

  it('does not take a position inside a string argument for one in the statement', () => {
    const sql = "SELECT 1, 2, 3, formatQuery('SELECT 1 1 1')";
    const range = locateError(failure(sql), sql);
    expect([undefined, 'formatQuery']).toContain(range && sql.slice(range.start, range.end));
  });
});

describe('parseEngineError', () => {
  it('keeps the message whole and sets the code apart', () => {
    expect(failure("SELECT throwIf(1, 'sum(AMOUNT) (NOT_A_CODE) too high')")).toMatchObject({
      code: 395,
      codeName: 'FUNCTION_THROW_IF_VALUE_IS_NON_ZERO',
      message: expect.stringMatching(/^sum\(AMOUNT\) \(NOT_A_CODE\) too high/),
    });
  });

  it('does not take other text for an engine error', () => {
    expect(parseEngineError('<html>502 Bad Gateway</html>')).toBeUndefined();
  });
});
