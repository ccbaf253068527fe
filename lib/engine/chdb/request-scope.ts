/** Makes a request's database, settings and parameters hold for its statement and for no other. */
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { StatementKind } from './statement';

/** A connection to chdb, native or in the browser. */
interface Connection {
  query(sql: string): Promise<{ bytes: Uint8Array }>;
  configure(sql: string): Promise<void>;
  rows<Row extends string[]>(select: string): Promise<Row[]>;
  clearParameters(): Promise<void>;
}

interface RequestScope {
  database: string | undefined;
  settings: Map<string, string>;
  /** By their `param_` names. */
  parameters: Map<string, string>;
}

function setStatements(values: Map<string, string>): string[] {
  const pairs = [...values].map(([name, value]) => `${quoteIdentifier(name)} = ${quoteString(value)}`);
  return pairs.length > 0 ? [`SET ${pairs.join(', ')}`] : [];
}

/** The statements that ready a connection that belongs to no session. */
export function setupStatements({
  database,
  settings,
  parameters,
  readonly,
}: RequestScope & { readonly: number }): string[] {
  return [
    ...(database ? [`USE ${quoteIdentifier(database)}`] : []),
    ...setStatements(settings),
    ...setStatements(parameters),
    ...(readonly ? [`SET readonly = ${readonly}`] : []),
  ];
}

/** What a session's own SET and USE have left, as far as it has been looked up. */
interface SessionState {
  database?: string;
  /** Undefined for a setting at its default. */
  settings: Map<string, string | undefined>;
}

/** A look at system.settings takes longer than a small query, so it is kept until the next SET or USE. */
const states = new WeakMap<Connection, SessionState>();

async function lookUpSettings(connection: Connection, state: SessionState, names: string[]): Promise<void> {
  if (names.length === 0) return;
  const changed = new Map(
    await connection.rows<[string, string]>(
      `SELECT name, value FROM system.settings WHERE changed AND name IN (${names.map(quoteString).join(', ')})`,
    ),
  );
  for (const name of names) state.settings.set(name, changed.get(name));
  // That query had to override these two. They show in system.processes, and neither can hide a totals row.
  for (const name of names.filter((one) => one === 'limit' || one === 'offset')) {
    const { bytes } = await connection.query(
      `SELECT any(Settings['${name}']) FROM system.processes WHERE query_id = queryID() GROUP BY query_id WITH TOTALS`,
    );
    state.settings.set(name, /\d+/.exec(new TextDecoder().decode(bytes))?.[0]);
  }
}

/** Changes the settings, and returns the statements that undo it. */
async function changeSettings(
  connection: Connection,
  state: SessionState,
  settings: Map<string, string>,
): Promise<string[]> {
  if (settings.size === 0) return [];
  const names = [...settings.keys()];
  await lookUpSettings(
    connection,
    state,
    names.filter((name) => !state.settings.has(name)),
  );
  await connection.configure(setStatements(settings)[0]!);
  const pairs = names.map((name) => {
    const before = state.settings.get(name);
    return `${quoteIdentifier(name)} = ${before === undefined ? 'DEFAULT' : quoteString(before)}`;
  });
  return [`SET ${pairs.join(', ')}`];
}

/** Changes the current database, and returns the statements that undo it. */
async function changeDatabase(connection: Connection, state: SessionState, database: string): Promise<string[]> {
  state.database ??= (await connection.rows<[string]>('SELECT currentDatabase()'))[0]![0];
  if (state.database === database) return [];
  await connection.configure(`USE ${quoteIdentifier(database)}`);
  return [`USE ${quoteIdentifier(state.database)}`];
}

/** Runs `work` on a session's connection under the request's options, then puts the session back as it was. */
export async function withinSession<T>(
  connection: Connection,
  { database, settings, parameters }: RequestScope,
  kind: StatementKind,
  work: () => Promise<T>,
): Promise<T> {
  const state = states.get(connection) ?? { settings: new Map() };
  states.set(connection, state);
  const undo: string[] = [];
  try {
    // SET and USE are meant to change the session, and putting it back would undo them.
    if (database && kind !== 'use') undo.unshift(...(await changeDatabase(connection, state, database)));
    if (kind !== 'set') undo.unshift(...(await changeSettings(connection, state, settings)));
    for (const sql of setStatements(parameters)) await connection.configure(sql);
    return await work();
  } finally {
    // The statement's outcome stands even if there is no way back, as when it dropped the session's database.
    for (const sql of undo) await connection.configure(sql).catch(() => states.delete(connection));
    if (kind === 'set' || kind === 'use') states.delete(connection);
    if (parameters.size > 0) await connection.clearParameters().catch(() => {});
  }
}
