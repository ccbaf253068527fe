import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import envPaths from 'env-paths';
import open from 'open';
import { StartError } from './errors';
import { packageFile } from './package-files';
import { createLauncher, type Site } from './server';
import { runExport } from './site/export-command';
import { staticSite } from './static-site';

const DEFAULT_PORT = 8130;
const HIGHEST_PORT = 65535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a whole number from 0 to ${HIGHEST_PORT}.`);
}

function parseNonEmpty(text: string): string {
  if (text) return text;
  throw new InvalidArgumentError('It cannot be empty.');
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function readFlags(): { port: number; host: string; data: string; open: boolean; server?: string[]; files: string[] } {
  const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const command = new Command('planhouse')
    .description(description)
    .version(version)
    .usage('[FILE...] [options]\n       planhouse export DIR')
    .argument('[FILE...]', 'CSV, TSV, JSON or Parquet files to import, and .sql files to open')
    .option('--port <number>', 'port to listen on; 0 takes any free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'address to listen on; beyond loopback the engine is off', parseNonEmpty, '127.0.0.1')
    .option('--data <dir>', "the engine's data folder", parseNonEmpty, envPaths('planhouse', { suffix: '' }).data)
    .option('--server <url>', 'a ClickHouse server to relay to; may be repeated', collect)
    .option('--no-open', 'do not open a browser')
    .addHelpText('after', '\nSet PLANHOUSE_PASSWORD to make the engine and the relay ask for a password.')
    .parse();
  return { ...command.opts(), files: command.args };
}

/** The `planhouse` command. Only the ready line goes to stdout. */
export async function main(site: Site = staticSite(packageFile('out'))): Promise<void> {
  if (process.argv[2] === 'export') return runExport(process.argv.slice(3));
  const flags = readFlags();
  const launcher = createLauncher({
    host: flags.host,
    port: flags.port,
    dataDir: resolve(flags.data),
    password: process.env.PLANHOUSE_PASSWORD || undefined,
    site,
    files: flags.files,
    servers: flags.server ?? [],
  });
  let isStopping = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      isStopping = true;
      void launcher.stop().then(() => process.exit(0));
    });
  }

  try {
    const url = await launcher.start();
    console.log(`Planhouse is ready at ${url}`);
    if (flags.open) await open(url).catch(() => console.error('No browser could be opened: open the address by hand.'));
  } catch (error) {
    if (isStopping) return;
    await launcher.stop();
    console.error(error instanceof StartError ? error.message : error);
    process.exit(1);
  }
}
