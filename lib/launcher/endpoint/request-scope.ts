/** Makes a request's database, settings and parameters hold for its statement and for no other. */
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { Connection } from '../engine/connection';
import type { RequestOptions } from './options';
import type { StatementKind } from './statement';

function setStatements(values: Map<string, string>): string[] {
  const pairs = [...values].map(([name, value]) => `${quoteIdentifier(name)} = ${quoteString(value)}`);
  return pairs.length > 0 ? [`SET ${pairs.join(', ')}`] : [];
}

/** The statements that ready a connection that belongs to no session. */
export function setupStatements({ database, settings, parameters, readonly }: RequestOptions): string[] {
  return [
    ...(database ? [`USE ${quoteIdentifier(database)}`] : []),
    ...setStatements(settings),
    ...setStatements(parameters),
    ...(readonly ? [`SET readonly = ${readonly}`] : []),
  ];
}

/** Changes the settings, and returns the statements that undo it. */
async function changeSettings(connection: Connection, settings: Map<string, string>): Promise<string[]> {
  if (settings.size === 0) return [];
  const names = [...settings.keys()];
  const rows = await connection.rows<[string, string]>(
    `SELECT name, value FROM system.settings WHERE changed AND name IN (${names.map(quoteString).join(', ')})`,
  );
  const before = new Map(rows);
  // The launcher's own query has just changed these two, so it cannot see what they were.
  for (const name of ['limit', 'offset']) {
    if (settings.has(name)) before.set(name, await readSetting(connection, name));
  }
  await connection.query(setStatements(settings)[0]!);
  const resets = names.filter((name) => !before.has(name)).map((name) => `SET ${quoteIdentifier(name)} = DEFAULT`);
  return [...resets, ...setStatements(before)];
}

/** A session's `offset` hides the one row that would tell it, which is then taken for 0. */
async function readSetting(connection: Connection, name: string): Promise<string> {
  const { bytes } = await connection.query(`SHOW SETTING ${quoteIdentifier(name)}`);
  return /^\d+/.exec(new TextDecoder().decode(bytes))?.[0] ?? '0';
}

/** Changes the current database, and returns the statements that undo it. */
async function changeDatabase(connection: Connection, database: string): Promise<string[]> {
  const before = (await connection.rows<[string]>('SELECT currentDatabase()'))[0]![0];
  if (before === database) return [];
  await connection.query(`USE ${quoteIdentifier(database)}`);
  return [`USE ${quoteIdentifier(before)}`];
}

/** Runs `work` on a session's connection under the request's options, then puts the session back as it was. */
export async function withinSession<T>(
  connection: Connection,
  { database, settings, parameters }: RequestOptions,
  kind: StatementKind,
  work: () => Promise<T>,
): Promise<T> {
  const undo: string[] = [];
  try {
    // SET and USE are meant to change the session, and putting it back would undo them.
    if (database && kind !== 'use') undo.unshift(...(await changeDatabase(connection, database)));
    if (kind !== 'set') undo.unshift(...(await changeSettings(connection, settings)));
    for (const sql of setStatements(parameters)) await connection.query(sql);
    return await work();
  } finally {
    // The statement's outcome stands even if there is no way back, as when it dropped the session's database.
    for (const sql of undo) await connection.query(sql).catch(() => {});
    if (parameters.size > 0) await connection.clearParameters().catch(() => {});
  }
}
