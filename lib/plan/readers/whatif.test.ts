import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { readWhatIf } from './whatif';

const session = openTestSession();

test('the section for several indexes together does not overwrite the last of them', () => {
  session.text('CREATE TABLE t ENGINE = MergeTree ORDER BY () AS SELECT number AS a, number AS b FROM numbers(100000)');
  for (const name of ['a', 'b'])
    session.text(`CREATE HYPOTHETICAL INDEX ${name} ON t (${name}) TYPE minmax GRANULARITY 1`);
  const { indexes } = readWhatIf(
    session.text('EXPLAIN WHATIF SELECT * FROM t WHERE a < 50000 AND b > 40000', 'TSVRaw'),
  );
  expect(indexes).toMatchObject([
    { name: 'a', type: 'minmax', granules: { value: 7 } },
    { name: 'b', type: 'minmax', granules: { value: 8 } },
    { name: 'a, b', type: 'combined', granules: { value: 3 } },
  ]);
});
