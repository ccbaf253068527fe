/** What a tab has to share. It only reads what is there already, and never asks the engine. */
import { shallow } from 'zustand/shallow';
import { connectionOf } from '@/components/connections/connections';
import { usePin } from '@/components/plan/compare/pin';
import { knownPlan } from '@/components/plan/known-plan';
import { outputOf, shownRunIndex } from '@/components/workbench/outputs';
import type { Comparison } from '@/lib/plan/compare/comparison';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import type { Shareable } from '@/lib/share/compose';
import { parametersFor } from '@/lib/sql/parameters';
import { splitStatements } from '@/lib/sql/statements';
import { sameContent, type Tab } from '@/lib/workspace/records';
import { titleFromSql } from '@/lib/workspace/tab-title';

type Context = Pick<ExplainTarget, 'params' | 'settings'>;

/** Whether `sql` is still a statement of the tab, with the same parameters and settings. */
function belongsTo(tab: Tab, sql: string, { params, settings = {} }: Context): boolean {
  return (
    splitStatements(tab.sql).some((statement) => statement.sql === sql) &&
    shallow(parametersFor(sql, params), parametersFor(sql, tab.params)) &&
    shallow(settings, tab.settings)
  );
}

function comparisonOf(target: ExplainTarget, plan: Plan): Comparison | undefined {
  const { pin, comparedWith, measured } = usePin.getState();
  const measurement = measured?.target === target ? measured.measurement : undefined;
  if (!pin || (comparedWith !== target && !measurement)) return undefined;
  return { before: { plan: pin.plan, sql: pin.target.sql }, after: { plan, sql: target.sql }, measurement };
}

export function gather(tab: Tab): Shareable {
  const output = outputOf(tab.id);
  const { view, chart, renderings, runs, ranWith, explainTarget: target, link } = output;
  const { sql, params, settings } = tab;
  const title = tab.title === titleFromSql(sql) ? undefined : tab.title;
  const query = { sql, title, params, settings, view, chart, renderings };
  // A snapshot is passed on under its own time and version.
  if (link?.snapshot) return sameContent(tab, link.tab) ? { ...query, ...link.snapshot } : query;

  const run = runs[shownRunIndex(output)];
  const result = run?.status === 'done' && run.result?.kind === 'table' && run.result.hasOutput && run.result;
  const rows = result && ranWith && belongsTo(tab, run.statement.sql, ranWith) && { sql: run.statement.sql, result };
  const plan = target && belongsTo(tab, target.sql, target) ? knownPlan(target) : undefined;
  const comparison = target && plan && comparisonOf(target, plan);
  const health = connectionOf(tab.id).health.getState();
  return {
    ...query,
    engineVersion: health.state === 'up' ? health.version : undefined,
    takenAt: rows ? run.startedAt : undefined,
    rows: rows || undefined,
    plan,
    comparison,
    pinnedWith: comparison && usePin.getState().pin?.target.params,
  };
}
