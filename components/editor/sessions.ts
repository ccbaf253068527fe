/** What each document's session holds from the statements that have run in it. */
import { emptyState, stateAfter, type ScriptState } from '@/lib/sql/scope/script-state';

const FRESH = emptyState('default');
const sessions = new Map<string, ScriptState>();

export function sessionState(documentId: string | undefined): ScriptState {
  return sessions.get(documentId ?? '') ?? FRESH;
}

/** Notes a statement that succeeded. Whatever outlives the session is the catalog's to tell. */
export function noteInSession(documentId: string, sql: string): void {
  const { database, tables } = stateAfter(sessionState(documentId), [{ sql }]);
  sessions.set(documentId, { ...emptyState(database), tables: tables.filter((table) => table.database === undefined) });
}

export function forgetSession(documentId: string): void {
  sessions.delete(documentId);
}
