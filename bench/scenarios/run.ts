/** From Ctrl+Enter until the result is painted, beside Play. */
import { timeKeys } from '../clock';
import { freshPage, openWorkbench } from '../pages';
import { PLAY_PATH } from '../play';
import { rowsQuery, type RowsQuery } from '../queries';
import { alternate, compare, type Scenario } from '../scenario';

/** Between the last edit and Run, as a hand would take. */
const AFTER_TYPING_MS = 150;

function gridShows({ rows, firstHash }: RowsQuery): boolean {
  const firstRow = document.querySelector(`[role=grid][aria-rowcount="${rows + 1}"] [aria-rowindex="2"]`);
  return Boolean(firstRow?.textContent.includes(firstHash));
}

function playShows({ rows, firstHash }: RowsQuery): boolean {
  return [...document.querySelectorAll('query-result')].some(({ shadowRoot }) => {
    const table = shadowRoot!.querySelector<HTMLTableElement>('#data-table')!;
    // Play may turn a single row on its side.
    const top = rows === 1 ? table : table.tBodies[0]?.rows[0];
    return table.querySelectorAll('tbody tr').length >= rows && top?.textContent.includes(firstHash);
  });
}

function runScenario(name: string, rows: number, work: string, atMost: number, defaultRuns: number): Scenario {
  return {
    name,
    defaultRuns,
    async measure({ browser, launcher, frontUrl }, runs) {
      const workbench = await openWorkbench(browser, frontUrl);
      const play = await freshPage(browser);
      await play.goto(frontUrl + PLAY_PATH);

      const ours = async (): Promise<number> => {
        const query = await rowsQuery(launcher, rows);
        await workbench.setSql(query.sql);
        await workbench.page.waitForTimeout(AFTER_TYPING_MS);
        return timeKeys(workbench.page, 'ControlOrMeta+Enter', gridShows, query);
      };
      const peer = async (): Promise<number> => {
        const query = await rowsQuery(launcher, rows);
        await play.locator('#query').fill(query.sql);
        await play.waitForTimeout(AFTER_TYPING_MS);
        return timeKeys(play, 'ControlOrMeta+Enter', playShows, query);
      };
      const first = await alternate(1, ours, peer);
      const note = `The page's first run, not counted: ${first.ours[0]!.toFixed(0)} ms, Play ${first.peer[0]!.toFixed(0)} ms.`;
      return [compare({ work, against: 'Play', atMost, note }, await alternate(runs, ours, peer))];
    },
  };
}

export const thousandRows = runScenario('thousand-rows', 1000, 'Run to painted, 1,000 rows × 5', 0.2, 5);
export const oneRow = runScenario('one-row', 1, 'Run to painted, one row', 1, 9);
