import { expect, it } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { ttlRows } from './ttl';

const session = openTestSession();

it('tells the commas of a GROUP BY from those between rules', () => {
  session.text(`CREATE TABLE rolled (day Date, id UInt32, n UInt32, seen Date, expires Date, \`a\\\`b\` String TTL expires)
    ENGINE MergeTree ORDER BY (id, day)
    TTL day + INTERVAL 1 YEAR GROUP BY id, day SET n = max(n), seen = max(seen) + INTERVAL 1 DAY, expires`);
  const rows = session.rows<Record<string, string>>(
    "SELECT create_table_query FROM system.tables WHERE name = 'rolled'",
  );
  expect(ttlRows({ columns: [], rows }).rows).toEqual([
    { applies_to: 'column a`b', when: 'expires', action: 'reset to its default' },
    {
      applies_to: 'rows',
      when: 'day + toIntervalYear(1)',
      action: 'GROUP BY id, day SET n = max(n), seen = max(seen) + toIntervalDay(1)',
    },
    { applies_to: 'rows', when: 'expires', action: 'DELETE' },
  ]);
});
