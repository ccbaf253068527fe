/** Rewrites the captured fixtures in lib/plan/fixtures: `tsx scripts/capture-plans.ts chdb` or `... chdb-wasm`. */
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { Session } from 'chdb';
import sirv from 'sirv';
import { shopStatements } from '@/lib/sample/shop';
import { findChromium } from './find-chromium';

type Run = (sql: string) => Promise<string>;

const FIXTURES = 'lib/plan/fixtures';
const FORMAT = 'TabSeparatedRaw';
const DETAILS = 'indexes = 1, actions = 1, header = 1, projections = 1';

const SET_UP = [
  ...shopStatements({ database: 'shop', scale: 0.01 }),
  "CREATE VIEW shop.business_customers AS SELECT * FROM shop.customers WHERE segment = 'business'",
  'CREATE TABLE shop.rates (customer_id UInt32, rate Float64) ENGINE = Join(ANY, LEFT, customer_id)',
];

/** File ending, and what follows EXPLAIN. */
const FORMS = {
  'plan.json': `json = 1, ${DETAILS}, compact = 0, pretty = 0`,
  'plan.txt': `${DETAILS}, compact = 0, pretty = 0`,
  'tree.txt': 'indexes = 1, actions = 1, projections = 1, compact = 0, pretty = 1',
  'pipeline.txt': 'PIPELINE',
  'pipeline.dot': 'PIPELINE graph = 1, compact = 0',
};

async function capture(engine: string, run: Run, setUp: string[]): Promise<void> {
  for (const statement of setUp) {
    await run(statement).catch((cause: unknown) => {
      throw new Error(`Setting up failed at: ${statement}`, { cause });
    });
  }
  const folder = `${FIXTURES}/${engine}-${(await run('SELECT version()')).split('.', 2).join('.')}`;
  fs.mkdirSync(folder, { recursive: true });
  for (const file of fs.readdirSync(`${FIXTURES}/queries`)) {
    const sql = fs.readFileSync(`${FIXTURES}/queries/${file}`, 'utf8');
    for (const [ending, form] of Object.entries(FORMS)) {
      const target = `${folder}/${file.replace(/sql$/, ending)}`;
      try {
        const output = await run(`EXPLAIN ${form} ${sql}`);
        // JSON is mostly indentation.
        fs.writeFileSync(target, ending.endsWith('json') ? `${JSON.stringify(JSON.parse(output))}\n` : output);
      } catch (error) {
        console.error(`${target}: ${(error as Error).message}`);
        process.exitCode = 1;
      }
    }
  }
}

async function captureChdb(): Promise<void> {
  const session = new Session();
  try {
    await capture('chdb', async (sql) => session.query(sql, FORMAT), [...SET_UP, 'SET max_threads = 3']);
  } finally {
    session.close();
  }
}

/** chdb-wasm needs Memory64, which Node 20 lacks, so it runs in Chromium. */
async function captureWasm(): Promise<void> {
  const files = sirv('node_modules/chdb-wasm', { dev: true });
  const server = createServer((request, response) => {
    // The threaded build needs an isolated page.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    files(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/package.json`);
    await page.evaluate(`(async () => {
      const { AsyncChdb, selectBundle } = await import('/dist/index.js');
      const { moduleUrl, wasmUrl } = selectBundle({ baseUrl: location.origin + '/dist' });
      window.connection = await (await AsyncChdb.create({ moduleUrl, wasmUrl })).connect();
    })()`);
    const run: Run = (sql) =>
      page.evaluate(`connection.query(${JSON.stringify(sql)}, '${FORMAT}').then((result) => result.text())`);
    await capture('chdb-wasm', run, SET_UP);
  } finally {
    await browser.close();
    server.close();
  }
}

const [, , engine] = process.argv;
if (engine === 'chdb') await captureChdb();
else if (engine === 'chdb-wasm') await captureWasm();
else throw new Error('Name the engine to capture: chdb or chdb-wasm.');
