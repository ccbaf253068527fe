import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { highlight, highlightLine, type Span } from './highlight';
import { tokenize } from './lexer';

const SEED = { seed: 2, numRuns: 2000 };
const PIECES = `' " \` \\ '' /* */ -- // # $a$ $$ ‘ ’ “ ” ; ( ) . 1 e x é 😀 SELECT count( - *`.split(' ');
const scraps = (extra: string[]) =>
  fc.array(fc.constantFrom(...PIECES, ' ', '\n', ...extra), { maxLength: 30 }).map((parts) => parts.join(''));

const read = (text: string) =>
  tokenize(text)
    .filter((token) => token.kind !== 'whitespace')
    .map((token) => `${token.kind}${token.unterminated ? '…' : ''} ${text.slice(token.start, token.end)}`);

describe('tokenize', () => {
  test.each([
    [String.raw`'a\';''b' x`, [String.raw`string 'a\';''b'`, 'word x']],
    ['$t$ $$ ; $t$ a$b', ['string $t$ $$ ; $t$', 'word a$b']],
    [
      '‘a;’ “b;” `c``;` "d"',
      ['string ‘a;’', 'quotedIdentifier “b;”', 'quotedIdentifier `c``;`', 'quotedIdentifier "d"'],
    ],
    ['/* a /* b */ ; */1', ['comment /* a /* b */ ; */', 'number 1']],
    ['# a\n#!b\n//c\n--d\n#e', ['comment # a', 'comment #!b', 'comment //c', 'comment --d', 'unknown #', 'word e']],
    ['1_000 .5 1e-3 0xFF 1st', ['number 1_000', 'number .5', 'number 1e-3', 'number 0xFF', 'word 1st']],
    ['t.1.2', ['word t', 'punctuation .', 'number 1', 'punctuation .', 'number 2']],
    ['x->y<=>z', ['word x', 'operator ->', 'word y', 'operator <=>', 'word z']],
    ["'a\\", ["string… 'a\\"]],
    ['/* /* */', ['comment… /* /* */']],
    ['😀', ['unknown 😀']],
  ])('%j', (text, expected) => expect(read(text)).toEqual(expected));

  test('reads a token of millions of characters', () => {
    const long = 'é日'.repeat(5e6);
    expect(tokenize(long)).toHaveLength(1);
    expect(tokenize(`INSERT INTO t FORMAT JSONEachRow {"a":"${long};"}`).at(-1)?.kind).toBe('data');
  });

  test('covers any text, with no gap and no empty token', () => {
    const texts = fc.oneof(fc.string({ unit: 'binary' }), scraps(['INSERT INTO t FORMAT CSV', '\n\n']));
    fc.assert(
      fc.property(texts, (text) => {
        const pieces = tokenize(text).map((token) => text.slice(token.start, token.end));
        expect(pieces.join('')).toBe(text);
        expect(pieces).not.toContain('');
      }),
      SEED,
    );
  });
});

describe('highlight', () => {
  const styles = (text: string, spans: Span[]) =>
    Array.from({ length: text.length }, (_, at) => spans.findLast((span) => span.start <= at)?.style);

  function expectSameByLine(text: string) {
    const whole = styles(text, highlight(text));
    let [carry, start] = ['', 0];
    for (const line of text.split('\n')) {
      const result = highlightLine(line, carry);
      expect(styles(line, result.spans)).toEqual(whole.slice(start, start + line.length));
      [carry, start] = [result.carry, start + line.length + 1];
    }
  }

  test('tells keywords, functions, types and names apart', () => {
    const text = 'select if(t.end, day, 1::UInt8) IN(2) DAY';
    const at = styles(text, highlight(text));
    const found = ['select', 'if', 'end', 'day', '1', 'UInt8', 'IN', 'DAY'].map((word) => at[text.indexOf(word)]);
    expect(found).toEqual(['keyword', 'function', undefined, undefined, 'number', 'type', 'keyword', 'keyword']);
  });

  test('colours line by line as it does all at once', () => {
    fc.assert(fc.property(scraps([]), expectSameByLine), SEED);
    expectSameByLine("INSERT INTO t\nFORMAT CSV\n1,it's\nSELECT 1,a;b\n\nSELECT 'x', 1");
  });
});
