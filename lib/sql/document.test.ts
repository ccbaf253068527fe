import fc from 'fast-check';
import { expect, test } from 'vitest';
import { updateDocument } from './document';
import { splitStatements } from './statements';

const PIECES = [
  'SELECT 1',
  'SEL',
  'ECT ',
  ';',
  ';\n',
  '\n\n',
  ' ',
  "'",
  '/*',
  '*/',
  '-- c\n',
  '$$',
  'INSERT INTO t FORMAT CSV ',
  'INSERT INTO t FORMAT JSONEachRow {}',
  'a,b',
  '(',
];
const script = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((all) => all.join(''));

test('after any edits, the statements are those of a fresh reading', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), script(2)));
  const property = fc.property(script(30), edits, (start, changes) => {
    let document = updateDocument(start);
    for (const [place, removed, added] of changes) {
      const at = place % (document.text.length + 1);
      document = updateDocument(document.text.slice(0, at) + added + document.text.slice(at + removed), document);
      expect(document.statements).toEqual(splitStatements(document.text));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});

test('a keystroke in a 10,000-line script reads only the statements around it', () => {
  const half = 'SELECT a, count()\nFROM t GROUP BY a;\n'.repeat(2500);
  const before = updateDocument(`${half}SELECT ;\n${half}`);
  const after = updateDocument(`${half}SELECT x;\n${half}`, before);
  expect(before.tokensRead).toBeGreaterThan(90_000);
  expect(after.tokensRead).toBeLessThan(60);
  expect(after.statements).toEqual(splitStatements(after.text));
});
