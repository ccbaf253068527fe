/** Installs a Chromium for the browser tests when the machine has none. */
import { spawnSync } from 'node:child_process';
import { findChromium } from './find-chromium';

function run(command: string): void {
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
}

const canUseApt = (): boolean => process.getuid?.() === 0 && spawnSync('apt-get', ['--version']).status === 0;

for (const name of ['chromium-headless-shell', 'chromium']) {
  if (!findChromium() && canUseApt())
    run(`apt-get update && apt-get install -y --no-install-recommends ${name} fonts-dejavu-core`);
}
if (!findChromium()) run('npx playwright install chromium');
if (!findChromium()) {
  console.error('Could not install Chromium. Install it yourself, or set CHROMIUM_PATH to its executable.');
  process.exit(1);
}
