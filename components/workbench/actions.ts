/** Everything that makes a tab talk to the engine. Each is the answer to something that the user did. */
import { forgetSession, noteInSession } from '@/components/editor/sessions';
import { shallow } from 'zustand/shallow';
import { dropExport } from '@/components/export/jobs';
import { engine } from '@/components/shell/connection';
import { checkEngine } from '@/components/shell/engine-badge';
import { catalog } from '@/components/sidebar/catalog';
import { workspace } from '@/components/workspace/workspace';
import { errorMessage, QueryError } from '@/lib/engine/errors';
import { randomId } from '@/lib/id';
import type { ExplainTarget } from '@/lib/plan/explain';
import { runScript, type StatementRun } from '@/lib/run/run-script';
import { classify } from '@/lib/sql/classify';
import { parametersFor } from '@/lib/sql/parameters';
import type { Statement } from '@/lib/sql/statements';
import { useBudgetBytes } from './budget';
import { dropOutput, outputOf, showsRun, updateOutput, useOutputs, type OutputView } from './outputs';

/** Two windows that show one tab must not share its session. */
const pageId = randomId();
const sessionIdOf = (tabId: string): string => `planhouse-${pageId}-${tabId}`;

function contextOf(tabId: string): Omit<ExplainTarget, 'sql'> {
  const tab = workspace.getState().tabs.find(({ id }) => id === tabId);
  return { engine, sessionId: sessionIdOf(tabId), params: tab?.params, settings: tab?.settings };
}

export async function run(tabId: string, statements: Statement[]): Promise<void> {
  if (statements.length === 0 || outputOf(tabId).controller) return;
  const controller = new AbortController();
  let runs = statements.map((statement): StatementRun => ({ statement, status: 'waiting' }));
  const ranWith = contextOf(tabId);
  const view = outputOf(tabId).view === 'chart' ? 'chart' : 'result';
  updateOutput(tabId, { view, runs, ranWith, chosenRun: undefined, controller, explainOutdated: true });

  const tabIsOpen = (): boolean => outputOf(tabId).controller === controller;
  const options = { ...ranWith, signal: controller.signal, budgetBytes: useBudgetBytes.getState() };
  await runScript(statements, options, (index, next) => {
    runs = runs.with(index, next);
    if (tabIsOpen()) updateOutput(tabId, { runs });
    if (next.status === 'done') noteInSession(tabId, next.statement.sql);
    if (next.error instanceof QueryError && next.error.kind === 'session') forgetSession(tabId);
    if (next.elapsedMs !== undefined) afterStatement(next, next.elapsedMs);
  });
  if (tabIsOpen()) updateOutput(tabId, { controller: undefined });
}

function afterStatement({ statement, status, startedAt, result, error }: StatementRun, elapsedMs: number): void {
  workspace.addHistory({
    sql: statement.sql,
    startedAt: startedAt!,
    elapsedMs,
    outcome: status === 'done' ? 'ok' : status === 'failed' ? 'error' : 'stopped',
    rows: result?.kind === 'table' && result.hasOutput ? result.rowCount : undefined,
    error: status === 'failed' ? errorMessage(error) : undefined,
  });
  // The schema tree shows row counts too, and a statement that failed may have done part of its work.
  if (classify(statement.sql).mayWrite) catalog.invalidate();
  if (error instanceof QueryError && error.kind === 'connection') void checkEngine();
}

export function stop(tabId: string): void {
  outputOf(tabId).controller?.abort();
}

/** Opening a graph asks for the plan of `sql`, unless the one on show is still that. */
export function showView(tabId: string, view: OutputView, sql: string | undefined): void {
  const { explainTarget, explainOutdated } = outputOf(tabId);
  if (!showsRun(view) && (explainOutdated || !explainTarget || isPlanStale(tabId, explainTarget, sql)))
    requestPlan(tabId, sql);
  updateOutput(tabId, { view });
}

function targetOf(tabId: string, sql: string): ExplainTarget {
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

/** A closed tab's query ends, and its results and session are released. Returns the way to stop watching. */
export function releaseClosedTabs(): () => void {
  const stopAll = (): void => {
    for (const tabId of Object.keys(useOutputs.getState())) {
      stop(tabId);
      dropExport(tabId);
    }
  };
  addEventListener('pagehide', stopAll);
  const unsubscribe = workspace.subscribe(({ tabs }) => {
    for (const tabId of Object.keys(useOutputs.getState())) {
      if (tabs.some(({ id }) => id === tabId)) continue;
      stop(tabId);
      dropExport(tabId);
      dropOutput(tabId);
      forgetSession(tabId);
      void engine.closeSession(sessionIdOf(tabId));
    }
  });
  return () => {
    removeEventListener('pagehide', stopAll);
    unsubscribe();
  };
}
