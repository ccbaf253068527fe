/**
 * Installs Planhouse outside the checkout as a user would, and runs a query on it: `check-package.ts [pack] [git]`.
 * `pack` packs the working tree. `git` installs the last commit by its URL, which builds it anew.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect } from '@playwright/test';
import { Argument, program } from 'commander';
import { startLauncher } from '@/testing/launcher';
import { findChromium } from './find-chromium';

const ROOT = resolve(import.meta.dirname, '..');

const run = (command: string, args: string[], cwd: string): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const filesOf = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();

/** Each gives what `npm install` is told to install. */
const SOURCES = {
  pack: (folder: string) => join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder], ROOT)),
  git: () => `git+${pathToFileURL(ROOT)}#${run('git', ['rev-parse', 'HEAD'], ROOT)}`,
};
type Source = keyof typeof SOURCES;

async function useInBrowser(url: string): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    const failed: string[] = [];
    page.on('response', (response) => response.ok() || failed.push(response.url()));
    await page.goto(url);
    await page.locator('.monaco-editor').waitFor();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('status', { name: 'Query status' })).toContainText('12 rows', { timeout: 30_000 });
    await page.getByRole('tab', { name: 'Plan' }).click();
    await page.locator('[data-step]').first().waitFor();
    assert.deepEqual(failed, []);
  } finally {
    await browser.close();
  }
}

async function check(source: Source, folder: string): Promise<void> {
  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', SOURCES[source](folder)], project);

  const installed = join(project, 'node_modules/planhouse');
  assert.ok(!existsSync(join(project, 'node_modules/next')), 'The tools that build it were installed too.');
  // npm leaves some names out of every package.
  if (source === 'pack') assert.deepEqual(filesOf(join(installed, 'out')), filesOf(join(ROOT, 'out')));

  const command = join(project, 'node_modules/.bin/planhouse');
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  assert.equal(run(command, ['--version'], project), version);
  assert.match(run(command, ['--help'], project), /^Usage: planhouse .*--port/s);
  run(command, ['export', 'site'], project);
  assert.ok(existsSync(join(project, 'site/engine/manifest.json')), 'The export lacks the in-browser engine.');

  const launcher = await startLauncher({ command, dataDir: join(folder, 'data') });
  try {
    assert.equal(await launcher.ask('SELECT count() FROM shop.customers'), '100000');
    await useInBrowser(launcher.url);
  } finally {
    await launcher.stop();
  }
}

const sources = new Argument('[source...]').choices(Object.keys(SOURCES)).default(Object.keys(SOURCES));
for (const source of program.name('npm run test:package --').addArgument(sources).parse().processedArgs[0]) {
  const folder = mkdtempSync(join(tmpdir(), 'planhouse-package-'));
  try {
    await check(source, folder);
    console.log(`Installed from ${source}: it starts, runs a query and draws its plan.`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
