/** `npm run bench`: the built product beside its peers. docs/performance.md has the method. */
import { availableParallelism, loadavg } from 'node:os';
import { chromium } from '@playwright/test';
import { InvalidArgumentError, Option, program } from 'commander';
import { findChromium } from '@/scripts/find-chromium';
import { startLauncher } from '@/testing/launcher';
import { startFront } from './front';
import { formatReport } from './report';
import type { Figure } from './scenario';
import { coldLoad } from './scenarios/cold-load';
import { completion } from './scenarios/completion';
import { millionRows, tenMillionRows } from './scenarios/many-rows';
import { pipeline } from './scenarios/pipeline';
import { oneRow, thousandRows } from './scenarios/run';

const SCENARIOS = [thousandRows, oneRow, coldLoad, millionRows, tenMillionRows, pipeline, completion];
/** The browser can reach no other host. */
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}

const { only, runs, json, markdown } = program
  .name('npm run bench --')
  .addOption(new Option('--only <name...>', 'run these scenarios alone').choices(SCENARIOS.map(({ name }) => name)))
  .option('--runs <count>', 'runs of each side, in place of each scenario’s own number', parseRuns)
  .addOption(new Option('--json', 'print JSON, with every sample').conflicts('markdown'))
  .option('--markdown', 'print the table of docs/performance.md')
  .parse()
  .opts<{ only?: string[]; runs?: number; json?: boolean; markdown?: boolean }>();

const loadAtStart = loadavg()[0]!;
const launcher = await startLauncher();
const cleanups: (() => unknown)[] = [launcher.stop];
try {
  const front = await startFront(launcher.port);
  cleanups.unshift(front.stop);
  const browser = await chromium.launch({ executablePath: findChromium(), args: [LOOPBACK_ONLY] });
  cleanups.unshift(() => browser.close());

  const rig = { browser, launcher, frontUrl: front.url };
  const figures: (Figure & { scenario: string })[] = [];
  for (const { name, defaultRuns, measure } of SCENARIOS.filter(({ name }) => only?.includes(name) ?? true)) {
    const startMs = performance.now();
    try {
      figures.push(...(await measure(rig, runs ?? defaultRuns)).map((figure) => ({ scenario: name, ...figure })));
      console.error(`Measured ${name} in ${((performance.now() - startMs) / 1000).toFixed(0)} s`);
    } catch (error) {
      console.error(`Could not measure ${name}:`, error);
      process.exitCode = 1;
    }
    for (const context of browser.contexts()) await context.close();
  }

  const machine = {
    cores: availableParallelism(),
    loadAtStart,
    chromium: browser.version(),
    clickhouse: await launcher.ask('SELECT version()'),
  };
  const caption = `${machine.cores} cores with a load of ${loadAtStart.toFixed(1)} at the start, Chromium ${machine.chromium}, ClickHouse ${machine.clickhouse}.`;
  console.log(
    json
      ? JSON.stringify({ machine, figures }, null, 2)
      : formatReport(figures, caption, markdown ? 'markdown' : 'text'),
  );
} finally {
  for (const cleanup of cleanups) await cleanup();
}
