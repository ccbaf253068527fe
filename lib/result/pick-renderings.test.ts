import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { parseBar } from './bar';
import { parseColor } from './color';
import { measureColumns } from './measure-columns';
import { gatherFacts, planRenderings } from './pick-renderings';
import { traceColumns } from './provenance';
import { TABLE_FORMAT } from './tsv';

const session = openTestSession();

async function plan(sql: string) {
  const table = await readTable(sql, [session.text(sql, TABLE_FORMAT)]);
  const origins = traceColumns(
    sql,
    table.columns.map(({ name }) => name),
    { viewSql: () => undefined, columnNames: () => undefined },
  );
  const values = (column: number) => Array.from({ length: table.rowCount }, (_, row) => table.cell(row, column).text!);
  const renderings = planRenderings(table, gatherFacts(table, origins), { choices: {}, raw: false });
  return { lengths: measureColumns(table), renderings, values };
}

test('bars are true to the eighth, on the scale that the call names', async () => {
  const { renderings, values } = await plan('SELECT bar(number, 0, 32, 4) AS b, bar(0, 0, 1) FROM numbers(20)');
  expect(renderings).toEqual([4, 80].map((scaleCharacters) => ({ kind: 'bar', scaleCharacters })));
  expect(values(0).map(parseBar)).toEqual(Array.from({ length: 20 }, (_, eighths) => eighths / 8));
});

test('bars of unknown origin are known by their blocks', async () => {
  const { renderings } = await plan("SELECT repeat('█', number) FROM numbers(8)");
  expect(renderings).toEqual([{ kind: 'bar', scaleCharacters: 7 }]);
});

test.each([
  'colorSRGBToOKLCH(rgb)',
  'colorSRGBToOKLAB(rgb) AS `a b`',
  'colorSRGBToOKLCH(rgb, 1.8) c',
  'colorSRGBToOKLAB(rgb, 2.4)',
  'colorOKLCHToSRGB(colorSRGBToOKLCH(rgb)) AS c',
  'colorOKLABToSRGB(colorSRGBToOKLAB(rgb, 1), 1)',
  'upper(hex)',
])('the swatch of %s is the colour that went in', async (expression) => {
  const { renderings, values } = await plan(`
    WITH (number % 6 * 51, intDiv(number, 6) % 6 * 51, intDiv(number, 36) * 10) AS rgb,
      concat('#', lower(hex(char(rgb.1, rgb.2, rgb.3)))) AS hex
    SELECT hex, ${expression} FROM numbers(216)`);
  const rendering = renderings[1]!;
  expect(values(1).map((text) => rendering.kind === 'color' && parseColor(text, rendering.encoding))).toEqual(
    values(0),
  );
});

test.each([
  'SELECT (0.5, 0.1, 30.)',
  'SELECT colorSRGBToOKLCH((1, 2, 3), 1 + 1) AS c',
  'SELECT colorSRGBToOKLCH((1, 2, 3)) AS c UNION ALL SELECT colorSRGBToOKLAB((1, 2, 3))',
  'SELECT toString(colorSRGBToOKLCH((1, 2, 3))) AS c',
  "SELECT arrayJoin(['█', 'a'])",
  "SELECT ''",
])('%s stays text', async (sql) => {
  expect((await plan(sql)).renderings).toEqual([{ kind: expect.stringMatching(/^(?:text|string)$/) }]);
});

test('numbers are known under any wrapper, and measured to the last row', async () => {
  const { lengths, renderings } = await plan(
    'SELECT toLowCardinality(toNullable(number)), toDecimal32(1, 2), toIntervalDay(1), [1] FROM numbers(10001)',
  );
  expect(renderings.map(({ kind }) => kind)).toEqual(['number', 'number', 'text', 'text']);
  expect(lengths[0]).toBe(5);
});
