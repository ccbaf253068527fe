/** Tables under construction. A table gets its name only when it is whole. */
import { selectRows, selectText } from '@/lib/engine/select';
import { lacksThreads } from '@/lib/engine/threadless';
import { randomId } from '@/lib/id';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { Column, ImportEngine, Target } from './model';

export function qualified({ database, table }: Target): string {
  return `${quoteIdentifier(database)}.${quoteIdentifier(table)}`;
}

export async function tableExists(engine: ImportEngine, { database, table }: Target): Promise<boolean> {
  const sql = `SELECT name FROM system.tables WHERE database = ${quoteString(database)} AND name = ${quoteString(table)}`;
  return (await selectRows(engine, { sql })).length > 0;
}

export class Staging {
  private readonly tables: string[] = [];

  constructor(
    private readonly engine: ImportEngine,
    private readonly database: string,
  ) {}

  /** Resolves to the new table's qualified name. It takes no signal: a CREATE cut short might end after its DROP. */
  async create(columns: Column[]): Promise<string> {
    const table = this.scratchName();
    this.tables.push(table);
    const list = columns.map(({ name, type }) => `${quoteIdentifier(name)} ${type}`).join(', ');
    try {
      await this.run(`CREATE TABLE ${table} (${list}) ENGINE = MergeTree() ORDER BY tuple()`);
    } catch (error) {
      if (!lacksThreads(error)) throw error;
      await this.run(`CREATE TABLE ${table} (${list}) ENGINE = Memory`);
    }
    return table;
  }

  async publish(table: string, target: Target): Promise<void> {
    const name = qualified(target);
    if (!target.replace || !(await tableExists(this.engine, target))) {
      await this.run(`RENAME TABLE ${table} TO ${name}`);
      return;
    }
    const old = this.scratchName();
    await this.run(`RENAME TABLE ${name} TO ${old}`);
    try {
      await this.run(`RENAME TABLE ${table} TO ${name}`);
    } catch (error) {
      await this.run(`RENAME TABLE ${old} TO ${name}`);
      throw error;
    }
    this.tables.push(old);
  }

  /** Never rejects: if the engine is out of reach, the error that ended the import says so. */
  async dropAll(): Promise<void> {
    for (const table of this.tables) await this.run(`DROP TABLE IF EXISTS ${table}`).catch(() => {});
  }

  private scratchName(): string {
    return qualified({ database: this.database, table: `_planhouse_import_${randomId().replaceAll('-', '')}` });
  }

  private run(sql: string): Promise<string> {
    return selectText(this.engine, { sql });
  }
}
