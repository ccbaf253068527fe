import { resolve } from 'node:path';
import { Command } from 'commander';
import { StartError } from '../errors';
import { packageFile } from '../package-files';
import { exportSite } from './export';

/** `args` are the words after `planhouse export`. */
export function runExport(args: string[]): void {
  const command = new Command('planhouse export')
    .description('Write the site for any static host. It runs ClickHouse in the browser.')
    .argument('<DIR>', 'a new or empty folder, or an earlier export')
    .parse(args, { from: 'user' });
  const folder = resolve(command.args[0]!);
  try {
    exportSite(packageFile('out'), folder);
    console.log(`The site is in ${folder}`);
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    command.error(error.message);
  }
}
