/** From the DOT text of a large pipeline to its picture, beside Graphviz. Each run has a fresh page. */
import { fileURLToPath } from 'node:url';
import type { Browser } from '@playwright/test';
import type { instance } from '@viz-js/viz';
import { LARGE_PIPELINE_SQL } from '@/testing/large-plans';
import { timeKeys } from '../clock';
import { BARE_PATH, freshPage } from '../pages';
import { alternate, compare, type Scenario } from '../scenario';

declare const Viz: { instance: typeof instance };

const GRAPHVIZ = fileURLToPath(new URL('viz-global.js', import.meta.resolve('@viz-js/viz')));

/** A pipeline opens with its lanes folded. Graphviz places every processor, so the clock runs until we have too. */
function showsEveryLane(): boolean {
  const processors = [...document.querySelectorAll('[data-processor]')];
  if (processors.length === 0) return false;
  [...document.querySelectorAll('button')].find((button) => button.textContent === 'Expand all')?.click();
  return processors.some((processor) => /\d of \d/.test(processor.textContent));
}

async function drawOurs(browser: Browser, launcherUrl: string, dot: string): Promise<number> {
  const page = await freshPage(browser);
  await page.goto(`${launcherUrl}plan/`, { waitUntil: 'networkidle' });
  await page.getByLabel('Paste a plan').evaluate((field: HTMLTextAreaElement, text) => void (field.value = text), dot);
  await page.getByRole('button', { name: 'Show plan', disabled: false }).focus();
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  const ms = await timeKeys(page, 'Enter', showsEveryLane, null);
  await page.close();
  return ms;
}

async function drawWithGraphviz(browser: Browser, launcherUrl: string, dot: string): Promise<number> {
  const page = await freshPage(browser);
  await page.goto(launcherUrl + BARE_PATH);
  await page.addScriptTag({ path: GRAPHVIZ });
  await page.evaluate(async (text) => {
    const graphviz = await Viz.instance();
    onkeydown = () => void document.body.append(graphviz.renderSVGElement(text));
  }, dot);
  const ms = await timeKeys(page, 'Enter', () => document.querySelector('svg .node') !== null, null);
  await page.close();
  return ms;
}

export const pipeline: Scenario = {
  name: 'pipeline',
  defaultRuns: 3,
  async measure({ browser, launcher }, runs) {
    const explain = `EXPLAIN PIPELINE graph = 1, compact = 0 ${LARGE_PIPELINE_SQL} FORMAT TabSeparatedRaw`;
    const dot = await launcher.ask(explain);
    const samples = await alternate(
      runs,
      () => drawOurs(browser, launcher.url, dot),
      () => drawWithGraphviz(browser, launcher.url, dot),
    );
    return [compare({ work: '2,000-processor pipeline, text to painted', against: 'Graphviz', atMost: 0.25 }, samples)];
  },
};
