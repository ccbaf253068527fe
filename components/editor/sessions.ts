/** What each document's session holds from the statements that have run in it. */
import { connectionOf, currentConnection } from '@/components/connections/connections';
import { emptyState, stateAfter, type ScriptState } from '@/lib/sql/scope/script-state';

const freshStates = new Map<string, ScriptState>();
const sessions = new Map<string, ScriptState>();

/** With no document, a fresh session on the current connection. */
export function sessionState(documentId: string | undefined): ScriptState {
  const database = (documentId === undefined ? currentConnection() : connectionOf(documentId)).database();
  if (!freshStates.has(database)) freshStates.set(database, emptyState(database));
  return sessions.get(documentId ?? '') ?? freshStates.get(database)!;
}

/** Notes a statement that succeeded. Whatever outlives the session is the catalog's to tell. */
export function noteInSession(documentId: string, sql: string): void {
  const { database, tables } = stateAfter(sessionState(documentId), [{ sql }]);
  sessions.set(documentId, { ...emptyState(database), tables: tables.filter((table) => table.database === undefined) });
}

export function forgetSession(documentId: string): void {
  sessions.delete(documentId);
}
