import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE_DATABASES } from '@/lib/sample/sample';
import type { Connection } from './connection';

/** Creates the sample data, once in the life of a data folder: what the user drops stays dropped. */
export async function installSample(connection: Connection, dataDir: string): Promise<void> {
  const marker = join(dataDir, 'planhouse-sample-installed');
  if (existsSync(marker)) return;

  console.error('Creating synthetic sample data…');
  const existing = (await connection.rows<[string]>('SELECT name FROM system.databases')).flat();
  for (const { name, statements } of SAMPLE_DATABASES) {
    if (existing.includes(name)) continue;
    // A database gets its name only when it is whole, so an interrupted start leaves no half of one.
    const unfinished = `planhouse_unfinished_${name}`;
    await connection.query(`DROP DATABASE IF EXISTS ${unfinished} SYNC`);
    for (const sql of statements({ database: unfinished, scale: 1 })) await connection.query(sql);
    await connection.query(`RENAME DATABASE ${unfinished} TO ${name}`);
  }
  writeFileSync(marker, 'Delete this file, and the next start creates each sample database that is missing.\n');
}
