/** Everything that makes a tab talk to the engine. Each is the answer to something that the user did. */
import { connectionOf, storedId, watchConnections } from '@/components/connections/connections';
import { clearToRun } from '@/components/connections/prompts';
import { forgetSession, noteInSession } from '@/components/editor/sessions';
import { shallow } from 'zustand/shallow';
import { dropExport } from '@/components/export/jobs';
import { workspace } from '@/components/workspace/workspace';
import type { Connection } from '@/lib/connections/connection';
import type { Engine } from '@/lib/engine/engine';
import { errorMessage, QueryError } from '@/lib/engine/errors';
import { randomId } from '@/lib/id';
import type { ExplainTarget } from '@/lib/plan/explain';
import { runScript, type StatementRun } from '@/lib/run/run-script';
import { classify } from '@/lib/sql/classify';
import { parametersFor } from '@/lib/sql/parameters';
import type { Statement } from '@/lib/sql/statements';
import { useBudgetBytes } from './budget';
import { dropOutput, outputOf, showsRun, updateOutput, useOutputs, type OutputView } from './outputs';
import { controllerOf, markEnded, useRunning } from './running';

/** Each tab's session. Its id is random, since two windows that show one tab must not share it. */
const sessions = new Map<string, { engine: Engine; sessionId: string }>();

function contextOf(tabId: string): Omit<ExplainTarget, 'sql'> {
  const tab = workspace.getState().tabs.find(({ id }) => id === tabId);
  if (!sessions.has(tabId))
    sessions.set(tabId, { engine: connectionOf(tabId).engine, sessionId: `planhouse-${randomId()}` });
  return { ...sessions.get(tabId)!, params: tab?.params, settings: tab?.settings };
}

export async function run(tabId: string, statements: Statement[]): Promise<void> {
  if (statements.length === 0 || controllerOf(tabId)) return;
  if (connectionOf(tabId).kind === 'server') {
    const script = statements.map(({ sql }) => sql);
    if (!(await clearToRun(tabId, script)) || controllerOf(tabId)) return;
  }
  const connection = connectionOf(tabId);
  const controller = new AbortController();
  let runs = statements.map((statement): StatementRun => ({ statement, status: 'waiting' }));
  const ranWith = contextOf(tabId);
  const view = outputOf(tabId).view === 'chart' ? 'chart' : 'result';
  updateOutput(tabId, {
    view,
    runs,
    ranWith,
    chosenRun: undefined,
    explainOutdated: true,
    link: undefined,
  });
  useRunning.setState({ [tabId]: controller });

  const tabIsOpen = (): boolean => controllerOf(tabId) === controller;
  const options = { ...ranWith, signal: controller.signal, budgetBytes: useBudgetBytes.getState() };
  await runScript(statements, options, (index, next) => {
    runs = runs.with(index, next);
    if (tabIsOpen()) updateOutput(tabId, { runs });
    if (next.status === 'done' && tabIsOpen()) noteInSession(tabId, next.statement.sql);
    if (next.error instanceof QueryError && next.error.kind === 'session') forgetSession(tabId);
    if (next.elapsedMs !== undefined) afterStatement(connection, next, next.elapsedMs, ranWith.params);
  });
  if (tabIsOpen()) markEnded(tabId);
}

function afterStatement(
  connection: Connection,
  { statement, status, startedAt, result, error }: StatementRun,
  elapsedMs: number,
  params?: Record<string, string>,
): void {
  workspace.addHistory(
    {
      sql: statement.sql,
      startedAt: startedAt!,
      elapsedMs,
      outcome: status === 'done' ? 'ok' : status === 'failed' ? 'error' : 'stopped',
      rows: result?.kind === 'table' && result.hasOutput ? result.rowCount : undefined,
      error: status === 'failed' ? errorMessage(error) : undefined,
      ...(storedId(connection) && { connectionId: connection.id, connectionName: connection.name }),
    },
    params,
  );
  // The schema tree shows row counts too, and a statement that failed may have done part of its work.
  if (classify(statement.sql).mayWrite) connection.catalog.invalidate();
  // An error in mid-result has not been through the connection's own check.
  if (result && error instanceof QueryError && error.kind === 'connection') void connection.check();
}

export function stop(tabId: string): void {
  controllerOf(tabId)?.abort();
}

/** Opening a graph asks for the plan of `sql`, unless the one on show is still that. */
export function showView(tabId: string, view: OutputView, sql: string | undefined): void {
  const { explainTarget, explainOutdated, link } = outputOf(tabId);
  // Looking through a snapshot's views asks for nothing.
  if (link?.snapshot && !explainTarget) return updateOutput(tabId, { view });
  if (!showsRun(view) && (explainOutdated || !explainTarget || isPlanStale(tabId, explainTarget, sql)))
    requestPlan(tabId, sql);
  updateOutput(tabId, { view });
}

export function targetOf(tabId: string, sql: string): ExplainTarget {
  const context = contextOf(tabId);
  return { ...context, sql, params: parametersFor(sql, context.params) };
}

/** Whether the statement, its parameters or the tab's settings have changed since `target` was asked for. */
export function isPlanStale(tabId: string, target: ExplainTarget, sql: string | undefined): boolean {
  if (target.sql !== sql) return true;
  const { params, settings } = targetOf(tabId, sql);
  return !shallow(params, target.params) || !shallow(settings, target.settings);
}

export function requestPlan(tabId: string, sql: string | undefined): void {
  const explainTarget = sql === undefined ? undefined : targetOf(tabId, sql);
  updateOutput(tabId, { explainTarget, explainOutdated: false });
}

/** When a tab is closed or comes to be on another engine, its query ends, and its results and session are released. */
function releaseSessions(): void {
  const { tabs } = workspace.getState();
  for (const tabId of new Set([...sessions.keys(), ...Object.keys(useOutputs.getState())])) {
    const session = sessions.get(tabId);
    const isOpen = tabs.some(({ id }) => id === tabId);
    if (isOpen && (!session || session.engine === connectionOf(tabId).engine)) continue;
    sessions.delete(tabId);
    stop(tabId);
    markEnded(tabId);
    dropExport(tabId);
    dropOutput(tabId);
    forgetSession(tabId);
    void session?.engine.closeSession(session.sessionId);
  }
}

// For the life of the page, since other pages switch a tab's connection too.
watchConnections(releaseSessions);
