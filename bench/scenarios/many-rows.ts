/** Large results, straight from the launcher: a server in between would slow both sides and flatter the ratio. */
import type { Page } from '@playwright/test';
import { max, sum } from 'd3';
import { PREFERENCE_PREFIX } from '@/components/ui/preferences';
import type { Workbench } from '@/e2e/fixtures';
import { TABLE_FORMAT } from '@/lib/result/tsv';
import { memoryBytes } from '@/testing/page-memory';
import { timeKeys } from '../clock';
import { BARE_PATH, freshPage, openWorkbench } from '../pages';
import { rowsQuery, type RowsQuery } from '../queries';
import { alternate, compare, type Figure, type Scenario } from '../scenario';

declare global {
  interface Window {
    benchLongTasks: PerformanceEntry[];
    benchDroppedBytes?: number;
  }
}

const MILLION = 1_000_000;
/** Lets the editor's own check of the new text end first. */
const AFTER_TYPING_MS = 600;
const RAISED_BUDGET_BYTES = 1024 ** 3;

/** Scrolls to the end once every row has come. */
function showsLastRow({ rows, lastHash }: RowsQuery): boolean {
  const grid = document.querySelector(`[role=grid][aria-rowcount="${rows + 1}"]`);
  if (!grid || document.querySelector('[aria-label="Query status"][aria-busy=true]')) return false;
  if (grid.querySelector(`[aria-rowindex="${rows + 1}"]`)?.textContent.includes(lastHash)) return true;
  grid.scrollTop = grid.scrollHeight;
  return false;
}

async function show(workbench: Workbench, query: RowsQuery): Promise<{ ms: number; longTasksMs: number[] }> {
  const { page } = workbench;
  // No run pays for letting go of the result before it.
  await workbench.run('SELECT 1');
  await workbench.setSql(query.sql);
  await page.waitForTimeout(AFTER_TYPING_MS);
  await memoryBytes(page);
  await page.evaluate(() => (window.benchLongTasks = []));
  const ms = await timeKeys(page, 'ControlOrMeta+Enter', showsLastRow, query);
  return { ms, longTasksMs: await page.evaluate(() => window.benchLongTasks.map(({ duration }) => duration)) };
}

async function fetchAndDrop(page: Page, { sql }: RowsQuery): Promise<{ ms: number; bytes: number }> {
  await memoryBytes(page);
  await page.evaluate(
    ({ url, body }) => {
      window.benchDroppedBytes = undefined;
      onkeydown = async () => {
        const response = await fetch(url, { method: 'POST', body });
        const reader = response.body!.getReader();
        let bytes = 0;
        for (let next = await reader.read(); !next.done; next = await reader.read()) bytes += next.value.length;
        if (response.ok) window.benchDroppedBytes = bytes;
      };
    },
    { url: `/clickhouse/?default_format=${TABLE_FORMAT}`, body: sql },
  );
  const ms = await timeKeys(page, 'Enter', () => window.benchDroppedBytes !== undefined, null);
  return { ms, bytes: await page.evaluate(() => window.benchDroppedBytes!) };
}

function longTasks(runs: number[][]): Figure {
  const counts = runs.map((tasks) => tasks.length);
  const ours = sum(counts);
  return {
    work: '1M rows × 5, tasks over 50 ms',
    against: 'none, in all runs',
    unit: 'tasks',
    ours,
    atMost: 0,
    holds: ours === 0,
    samples: { ours: counts },
    note: ours > 0 ? `The longest took ${max(runs.flat())} ms.` : undefined,
  };
}

export const millionRows: Scenario = {
  name: 'million-rows',
  defaultRuns: 5,
  async measure({ browser, launcher }, runs) {
    const workbench = await openWorkbench(browser, launcher.url);
    await workbench.page.evaluate(() => {
      window.benchLongTasks = [];
      new PerformanceObserver((list) => window.benchLongTasks.push(...list.getEntries())).observe({ type: 'longtask' });
    });
    const bare = await freshPage(browser);
    await bare.goto(launcher.url + BARE_PATH);

    const { ours, peer } = await alternate(
      runs,
      async () => ({
        ...(await show(workbench, await rowsQuery(launcher, MILLION))),
        bytes: await memoryBytes(workbench.page),
      }),
      async () => fetchAndDrop(bare, await rowsQuery(launcher, MILLION)),
    );
    return [
      compare(
        { work: '1M rows × 5, last row painted', against: 'fetching and dropping the bytes', atMost: 1.3 },
        { ours: ours.map(({ ms }) => ms), peer: peer.map(({ ms }) => ms) },
      ),
      compare(
        { work: '1M rows × 5, memory of the page', against: 'the bytes', atMost: 1.5, unit: 'MB' },
        { ours: ours.map(({ bytes }) => bytes / MILLION), peer: peer.map(({ bytes }) => bytes / MILLION) },
      ),
      longTasks(ours.map(({ longTasksMs }) => longTasksMs)),
    ];
  },
};

export const tenMillionRows: Scenario = {
  name: 'ten-million-rows',
  defaultRuns: 3,
  async measure({ browser, launcher }, runs) {
    const workbench = await openWorkbench(browser, launcher.url);
    await workbench.page.evaluate(
      ([key, value]) => localStorage.setItem(key!, value!),
      [`${PREFERENCE_PREFIX}result-budget`, String(RAISED_BUDGET_BYTES)],
    );
    await workbench.open(launcher.url);
    const time = async (rows: number): Promise<number> => (await show(workbench, await rowsQuery(launcher, rows))).ms;
    const samples = await alternate(
      runs,
      () => time(10 * MILLION),
      () => time(MILLION),
    );
    return [compare({ work: '10M rows × 5, budget raised', against: 'our own 1M', atMost: 11 }, samples)];
  },
};
