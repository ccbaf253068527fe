/** The sample data, small, and built only when a statement may look at it. */
import { SAMPLE_DATABASES } from '@/lib/sample/sample';
import type { QueryRequest } from '../engine';
import { withMemoryEngine } from '../threadless';
import type { Connection } from './connection';
import { hasThreads } from './download';

const SCALE = 0.02;
/** What can see a database without naming it. */
const LISTS_TABLES =
  /\b(?:show|merge|information_schema|system(?!\W+(?:numbers|zeros|one|functions|settings|time_zones)\b))\b|:\s*Identifier\b/i;

/** MergeTree and Atomic both start threads. */
function inMemory(sql: string): string {
  return withMemoryEngine(sql.replace(/(?<=ENGINE = )\w+MergeTree/, 'MergeTree'))
    .replace('ENGINE = Atomic', 'ENGINE = Memory')
    .replace(': read it with FINAL', '');
}

export class Sample {
  /** Those that were built, as `database.table`. */
  readonly tables = new Set<string>();
  private readonly waiting = new Set(SAMPLE_DATABASES);

  constructor(private readonly connection: Connection) {}

  /** Builds each database once, so what the user drops stays dropped. */
  async buildFor({ sql, database = '' }: QueryRequest): Promise<void> {
    const text = `${database} ${sql}`;
    for (const sample of this.waiting) {
      if (!LISTS_TABLES.test(text) && !new RegExp(`\\b${sample.name}\\b`).test(text)) continue;
      this.waiting.delete(sample);
      for (const statement of sample.statements({ database: sample.name, scale: SCALE })) {
        await this.connection.query(hasThreads() ? statement : inMemory(statement));
        const table = /^CREATE TABLE (\S+)/.exec(statement)?.[1];
        if (table) this.tables.add(table);
      }
    }
  }
}
