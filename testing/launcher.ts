import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SAMPLE_DATABASES } from '@/lib/sample/sample';

export interface LauncherOptions {
  /** An installed `planhouse`, in place of this checkout's. */
  command?: string;
  args?: string[];
  env?: Record<string, string>;
  /** Used as it is, and kept. By default a copy of the sample data, which `stop` removes. */
  dataDir?: string;
  port?: number;
}

export interface RunningLauncher {
  /** Ends in a slash. */
  url: string;
  port: number;
  dataDir: string;
  pid: number;
  /** Of the child process that holds the engine now. */
  enginePid(): number;
  /** Asks the engine directly, past any page. Throws the engine's error. */
  ask(sql: string, parameters?: Record<string, string>): Promise<string>;
  stop(): Promise<void>;
}

const ROOT = fileURLToPath(new URL('..', import.meta.url));

async function launch(dataDir: string, options: LauncherOptions): Promise<RunningLauncher> {
  const { command = join(ROOT, 'bin/planhouse.js'), args = [], env, port = 0 } = options;
  const flags = ['--no-open', '--port', String(port), '--data', dataDir, ...args];
  const child = spawn(process.execPath, [command, ...flags], {
    env: { ...process.env, PLANHOUSE_PASSWORD: '', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = (): void => void child.kill();
  process.once('exit', kill);
  const closed = once(child, 'close').finally(() => process.off('exit', kill));
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (chunk) => (stderr += chunk));

  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const found = /(http:\S+)\n/.exec((stdout += chunk));
      if (found) resolve(found[1]!);
    });
    closed.then(([code]) => reject(new Error(`planhouse ended with code ${code}: ${stderr}`)), reject);
  });
  const stop = async (): Promise<void> => {
    kill();
    await closed;
  };
  const enginePid = (): number => Number(execFileSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' }));
  const ask: RunningLauncher['ask'] = async (sql, parameters) => {
    const response = await fetch(`${url}clickhouse/?${new URLSearchParams(parameters)}`, { method: 'POST', body: sql });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return text.trimEnd();
  };
  return { url, port: Number(new URL(url).port), dataDir, pid: child.pid!, enginePid, ask, stop };
}

/** A data folder that holds the sample, made once for each version of the sample and of the engine. */
async function sampleTemplate(): Promise<string> {
  const sql = SAMPLE_DATABASES.flatMap(({ name, statements }) => statements({ database: name, scale: 1 }));
  const engine = fs.readFileSync(join(ROOT, 'node_modules/chdb/package.json'));
  const key = createHash('sha256').update(sql.join(';')).update(engine).digest('hex').slice(0, 16);
  const template = join(ROOT, '.cache/sample', key);
  if (fs.existsSync(template)) return template;

  fs.mkdirSync(dirname(template), { recursive: true });
  const draft = fs.mkdtempSync(`${template}-`);
  try {
    await (await launch(draft, {})).stop();
    fs.renameSync(draft, template);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    // Another worker may have been faster.
    if (!fs.existsSync(template)) throw error;
  }
  return template;
}

/** ClickHouse never changes a part's column files, so where the file system allows it they are linked. */
function copySample(template: string, dataDir: string): void {
  const needsCopy = (from: string, to: string): boolean => {
    if (!from.endsWith('.bin')) return true;
    try {
      fs.linkSync(from, to);
      return false;
    } catch {
      return true;
    }
  };
  fs.cpSync(template, dataDir, { recursive: true, verbatimSymlinks: true, filter: needsCopy });
}

/** Starts the built `planhouse` command on a free port. */
export async function startLauncher(options: LauncherOptions = {}): Promise<RunningLauncher> {
  if (options.dataDir) return launch(options.dataDir, options);

  const template = await sampleTemplate();
  const dataDir = fs.mkdtempSync(join(tmpdir(), 'planhouse-test-'));
  const remove = (): void => fs.rmSync(dataDir, { recursive: true, force: true });
  try {
    copySample(template, dataDir);
    const launcher = await launch(dataDir, options);
    return { ...launcher, stop: () => launcher.stop().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
