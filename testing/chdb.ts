import { Session } from 'chdb';
import { afterAll } from 'vitest';

export interface TestSession {
  /** Runs one statement and gives its output, in TabSeparated unless `format` names another. Throws the engine's error. */
  text(sql: string, format?: string): string;
  /** Runs a query and gives its rows as objects. */
  rows<Row = Record<string, unknown>>(sql: string): Row[];
}

/** A real in-process ClickHouse in a temporary folder. Call it once, at the top of a test file; it closes itself. */
export function openTestSession(): TestSession {
  const session = new Session();
  afterAll(() => session.close());
  const text = (sql: string, format = 'TabSeparated'): string => session.query(sql, format);
  return { text, rows: <Row>(sql: string) => (JSON.parse(text(sql, 'JSON')) as { data: Row[] }).data };
}
