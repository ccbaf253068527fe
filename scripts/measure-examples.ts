/** Runs the function reference's examples as the page does, and reports how many work. `--list` names the rest. */
import { fork } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorMessage } from '@/lib/engine/errors';
import { selectText } from '@/lib/engine/select';
import { OWN_EXAMPLES } from '@/lib/examples/own-examples';
import { prepareExample } from '@/lib/examples/prepare';
import { runExample, runPolicy } from '@/lib/examples/run-example';
import { failureCause, judgeOutcome } from '@/lib/examples/verdict';
import { documentedEntries, INDEX_PATH } from '@/lib/reference/model';
import { SAMPLE_DATABASES } from '@/lib/sample/sample';

const FOLDER = join(import.meta.dirname, '..', 'public', 'reference');
const WORKERS = 2;
const SAMPLE_SCALE = 0.02;
const KILL_AFTER_MS = 30_000;

interface Task {
  name: string;
  sql: string;
  printed: string;
  isOwn?: boolean;
}
interface Finding {
  works: boolean;
  label: string;
  detail?: string;
}

async function serve(dataFolder: string): Promise<void> {
  const engine = (await import('@/testing/in-process-engine')).inProcessEngine(dataFolder);
  for (const { name, statements } of SAMPLE_DATABASES) {
    for (const sql of statements({ database: name, scale: SAMPLE_SCALE })) await selectText(engine, { sql });
  }
  process.on('message', async ({ sql, printed }: Task) => {
    const outcome = await runExample(engine, sql, new AbortController().signal);
    const verdict = await judgeOutcome(sql, outcome, printed);
    const finding: Finding =
      verdict === 'fails'
        ? { works: false, label: `fails: ${failureCause(outcome.error)}`, detail: errorMessage(outcome.error) }
        : { works: true, label: `runs: ${verdict}` };
    process.send!(finding);
  });
  process.send!('ready');
}

/** Takes tasks from the queue until it is empty, or until one of them hangs or crashes the engine. */
function work(queue: Task[], record: (task: Task, finding: Finding) => void): Promise<void> {
  const dataFolder = mkdtempSync(join(tmpdir(), 'planhouse-examples-'));
  const child = fork(import.meta.filename, ['--worker', dataFolder], { env: { ...process.env, TZ: 'UTC' } });
  let task: Task | undefined;
  let timer: NodeJS.Timeout | undefined;
  child.on('message', (finding: Finding) => {
    clearTimeout(timer);
    if (task) record(task, finding);
    task = queue.shift();
    timer = setTimeout(() => child.kill('SIGKILL'), task ? KILL_AFTER_MS : 0);
    if (task) child.send(task);
  });
  return new Promise((resolve, reject) => {
    child.on('exit', () => {
      clearTimeout(timer);
      rmSync(dataFolder, { recursive: true, force: true });
      if (!timer) return reject(new Error('The engine did not start.'));
      if (task) record(task, { works: false, label: 'fails: hangs or crashes the engine' });
      resolve(queue.length > 0 ? work(queue, record) : undefined);
    });
  });
}

function readTasks(): Task[] {
  const paths = [INDEX_PATH, ...readdirSync(join(FOLDER, 'docs')).map((file) => `docs/${file}`)];
  const files = new Map(paths.map((path) => [path, JSON.parse(readFileSync(join(FOLDER, path), 'utf8'))]));
  return documentedEntries(files)
    .filter(({ kind }) => kind === 'function' || kind === 'aggregate')
    .flatMap(({ name, docs: { examples = [] } }) =>
      examples.map((it, at) => ({ name, sql: prepareExample(it, examples.slice(0, at)), printed: it.response })),
    );
}

async function measure(): Promise<void> {
  const tasks = readTasks();
  const findings: (Task & Finding)[] = [];
  const record = (task: Task, finding: Finding): void => void findings.push({ ...task, ...finding });
  const queue: Task[] = [...OWN_EXAMPLES].map(([name, sql]) => ({ name, sql, printed: '', isOwn: true }));
  for (const task of tasks) {
    const policy = runPolicy(task.sql);
    if (policy.when === 'never') record(task, { works: false, label: `not run: ${policy.reason.split(' (')[0]}` });
    else queue.push(task);
  }
  await Promise.all(Array.from({ length: WORKERS }, () => work(queue, record)));

  const printed = findings.filter(({ isOwn }) => !isOwn);
  const working = printed.filter(({ works }) => works);
  const withOwn = findings.filter(({ works, name }) => works && tasks.some((task) => task.name === name));
  const countNames = (list: Task[]): number => new Set(list.map(({ name }) => name)).size;
  const share = (part: number, whole: number): string => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
  console.log(`Functions with a working example, ours included: ${share(countNames(withOwn), countNames(tasks))}`);
  console.log(`Functions with a working example from the docs: ${share(countNames(working), countNames(tasks))}`);
  console.log(`The docs’ examples that run: ${share(working.length, tasks.length)}`);
  for (const label of [...new Set(printed.map((it) => it.label))].sort()) {
    const group = printed.filter((it) => it.label === label);
    console.log(`${String(group.length).padStart(6)}  ${label}`);
    if (!process.argv.includes('--list') || label === 'runs: same') continue;
    for (const { name, detail = '' } of group) console.log(`          ${name} ${detail.split('\n')[0]!.slice(0, 120)}`);
  }
}

await (process.argv[2] === '--worker' ? serve(process.argv[3]!) : measure());
