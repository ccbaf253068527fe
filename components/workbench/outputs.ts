/** What each tab shows below its editor. It lasts as long as the page; none of it is stored. */
import { create } from 'zustand';
import type { ChartSpec } from '@/lib/chart/spec';
import type { RunContext } from '@/lib/export/source';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { RenderingChoices } from '@/lib/result/rendering-choices';
import type { StatementRun } from '@/lib/run/run-script';
import type { Received } from '@/lib/share/receive';

export type OutputView = 'result' | 'chart' | 'plan' | 'pipeline';

/** Whether the view shows what a run gave, and so needs nothing more from the engine. */
export function showsRun(view: OutputView): view is 'result' | 'chart' {
  return view === 'result' || view === 'chart';
}

export type OpenedLink = Pick<Received, 'tab' | 'snapshot' | 'problems'>;

export interface TabOutput {
  view: OutputView;
  /** The last run, a statement each. */
  runs: StatementRun[];
  /** The session, parameters and settings of the last run, for an export that runs a statement again. */
  ranWith?: RunContext;
  /** The chart as the user adjusted it. Unset, it is picked from each result. */
  chart?: ChartSpec;
  /** The statement that the user chose to see. Unset, the view follows the run. */
  chosenRun?: number;
  /** What the user chose to see columns as. It outlasts a run. */
  renderings?: RenderingChoices;
  explainTarget?: ExplainTarget;
  /** A statement has run since the plan was asked for, and may have changed it. */
  explainOutdated?: boolean;
  /** The link that the tab was opened from, until the tab runs. */
  link?: OpenedLink;
}

const NO_OUTPUT: TabOutput = { view: 'result', runs: [] };

export const useOutputs = create<Record<string, TabOutput>>(() => ({}));

export function outputOf(tabId: string): TabOutput {
  return useOutputs.getState()[tabId] ?? NO_OUTPUT;
}

export function useOutput<T>(tabId: string, selector: (output: TabOutput) => T): T {
  return useOutputs((outputs) => selector(outputs[tabId] ?? NO_OUTPUT));
}

export function updateOutput(tabId: string, change: Partial<TabOutput>): void {
  useOutputs.setState({ [tabId]: { ...outputOf(tabId), ...change } });
}

export function dropOutput(tabId: string): void {
  const { [tabId]: dropped, ...kept } = useOutputs.getState();
  useOutputs.setState(kept, true);
}

/** Whether the view shows a link's snapshot. A plan that the user asks for takes the place of the link's. */
export function showsSnapshot({ view, link, explainTarget }: TabOutput): boolean {
  const { rows, plan, comparison } = link?.snapshot ?? {};
  return showsRun(view) ? !!rows : view === 'plan' && !explainTarget && !!(plan ?? comparison);
}

/** Whether `text` came in a link and has been neither edited nor run. Such text is not even sent to be parsed. */
export function isUntouchedLink(text: string): boolean {
  const lines = (sql: string): string => sql.replace(/\r\n?/g, '\n');
  return Object.values(useOutputs.getState()).some(({ link }) => link && lines(link.tab.sql) === lines(text));
}

/** The chosen statement, else the last one that started. */
export function shownRunIndex({ runs, chosenRun }: TabOutput): number {
  return (
    chosenRun ??
    Math.max(
      0,
      runs.findLastIndex(({ startedAt }) => startedAt !== undefined),
    )
  );
}
