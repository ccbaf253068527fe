/** From Ctrl+Space until the list is painted: on an engine that holds half a million columns, and on the sample. */
import { range } from 'd3';
import type { Workbench } from '@/e2e/fixtures';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { timeKeys } from '../clock';
import { openWorkbench } from '../pages';
import { alternate, compare, type Figure, type Scenario } from '../scenario';

const [TABLES, COLUMNS_PER_TABLE, TABLES_PER_REQUEST] = [10_000, 50, 100];

/** The text before the caret, and how the first suggestion begins. */
type Place = [sql: string, label: string];

const PLACES: { what: string; large: Place; sample: Place }[] = [
  { what: 'a table', large: ['SELECT * FROM wide.ev', 'events_'], sample: ['SELECT * FROM shop.or', 'order'] },
  {
    what: 'a column',
    large: ['SELECT * FROM wide.events_7 WHERE cust', 'customer_'],
    sample: ['SELECT * FROM shop.orders WHERE cust', 'customer_'],
  },
];

async function createTables(launcher: RunningLauncher): Promise<void> {
  const columns = range(COLUMNS_PER_TABLE).map((index) => `customer_${index} UInt64`);
  await launcher.ask('CREATE DATABASE wide ENGINE = Memory');
  await launcher.ask(`CREATE TABLE wide.events_0 (${columns}) ENGINE = Null`);
  const copies = range(1, TABLES).map((index) => `CREATE TABLE wide.events_${index} AS wide.events_0`);
  while (copies.length > 0) await launcher.ask(copies.splice(0, TABLES_PER_REQUEST).join(' PARALLEL WITH '));
}

function listShows(label: string): boolean {
  const row = document.querySelector('.suggest-widget .monaco-list-row');
  return Boolean(row?.checkVisibility({ visibilityProperty: true }) && row.textContent.startsWith(label));
}

async function suggest(workbench: Workbench, [sql, label]: Place): Promise<number> {
  const { page } = workbench;
  await workbench.setSql(sql);
  await page.keyboard.press('Escape');
  await page.locator('.suggest-widget .monaco-list-row').first().waitFor({ state: 'hidden' });
  const ms = await timeKeys(page, 'Control+Space', listShows, label);
  await page.keyboard.press('Escape');
  return ms;
}

export const completion: Scenario = {
  name: 'completion',
  defaultRuns: 7,
  async measure({ browser, launcher }, runs) {
    const wide = await startLauncher();
    try {
      await createTables(wide);
      const onLarge = await openWorkbench(browser, wide.url);
      const onSample = await openWorkbench(browser, launcher.url);
      const figures: Figure[] = [];
      for (const { what, large, sample } of PLACES) {
        const sides = [() => suggest(onLarge, large), () => suggest(onSample, sample)] as const;
        const first = await alternate(1, ...sides);
        const note = `The first list, not counted, waits for the engine: ${first.ours[0]!.toFixed(0)} ms, on the sample ${first.peer[0]!.toFixed(0)} ms.`;
        const target = { work: `Completing ${what}, 500,000 columns`, against: 'the sample schema', atMost: 2, note };
        figures.push(compare(target, await alternate(runs, ...sides)));
      }
      return figures;
    } finally {
      await wide.stop();
    }
  },
};
