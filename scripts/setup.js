/**
 * Installs and builds whatever is missing or out of date: `node scripts/setup.js [STEP...]`.
 * It runs before any package is installed, so it is plain JavaScript on Node's own modules.
 * All that it prints goes to stderr, because the launcher's ready line is the only line on stdout.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** @typedef {{ name: string, says: string, command: string, inputs: string[], output: string }} Step */

/** @type {Step[]} */
const STEPS = [
  {
    name: 'install',
    says: 'Installing packages',
    command: 'npm install --prefix . --include=dev --no-save --ignore-scripts --no-audit --no-fund',
    inputs: ['package-lock.json'],
    output: 'node_modules',
  },
  {
    name: 'reference',
    says: 'Reading the function reference from the engine',
    command: 'npx tsx scripts/extract-reference.ts',
    inputs: ['package-lock.json', 'scripts/extract-reference.ts', 'lib/reference', 'lib/sql'],
    output: 'public/reference',
  },
  {
    name: 'lessons',
    says: 'Gathering the lessons',
    command: 'npx tsx scripts/build-lessons.ts',
    inputs: ['scripts/build-lessons.ts', 'lib/learn/lesson.ts', 'lessons'],
    output: 'public/lessons.json',
  },
  {
    name: 'engine',
    says: 'Packing the in-browser engine',
    command: 'npx tsx scripts/pack-engine.ts',
    inputs: ['package-lock.json', 'scripts/pack-engine.ts', 'lib/engine/browser/worker'],
    output: 'public/engine',
  },
  {
    name: 'monaco',
    says: 'Packing the editor',
    command: 'npx tsx scripts/pack-monaco.ts',
    inputs: ['package-lock.json', 'scripts/pack-monaco.ts', 'components/editor/monaco-bundle.ts'],
    output: 'public/monaco',
  },
  {
    name: 'launcher',
    says: 'Building the launcher',
    command: 'npx tsx scripts/build-launcher.ts',
    inputs: ['package-lock.json', 'package.json', 'scripts/build-launcher.ts', 'lib'],
    output: 'dist',
  },
  {
    name: 'site',
    says: 'Building the site',
    command: 'npx next build && npx tsx scripts/finish-pages.ts',
    inputs: ['package-lock.json', 'next.config.ts', 'scripts/finish-pages.ts', 'app', 'components', 'lib', 'public'],
    output: 'out',
  },
];

const STAMPS = '.cache/setup';
/** npm hands its flags on to `prepare`, and those of `npm install --global` are not meant for our own steps. */
const LOCAL_NPM = { npm_config_global: 'false', npm_config_location: 'user', npm_config_dry_run: 'false' };
const NOT_BUILT = /\.test\.tsx?$|\/fixtures\//;

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return NOT_BUILT.test(path) ? [] : [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}

/**
 * @param {Step} step
 * @returns {string}
 */
function fingerprint(step) {
  const hash = createHash('sha256').update(step.command);
  for (const file of step.inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/** @param {Step} step */
function bringUpToDate(step) {
  const stamp = `${STAMPS}/${step.name}`;
  const wanted = fingerprint(step);
  if (existsSync(step.output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;

  console.error(`${step.says}…`);
  rmSync(stamp, { force: true });
  const env = { ...process.env, ...LOCAL_NPM, NEXT_TELEMETRY_DISABLED: '1' };
  const { status } = spawnSync(step.command, { shell: true, stdio: ['ignore', 2, 2], env });
  if (status !== 0) {
    console.error(`${step.says} failed: see the output of \`${step.command}\` above.`);
    process.exit(1);
  }
  writeFileSync(stamp, wanted);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync(STAMPS, { recursive: true });
const asked = process.argv.slice(2);
for (const step of STEPS) if (asked.length === 0 || asked.includes(step.name)) bringUpToDate(step);
