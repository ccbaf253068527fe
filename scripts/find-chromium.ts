import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The headless shell opens a page at a fraction of the full browser's cost, and every test opens one. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The browser for tests: `CHROMIUM_PATH`, else the headless shell, Playwright's own, or another on the system. */
export function findChromium(): string | undefined {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = (command: string): string[] => folders.map((folder) => join(folder, command));
  return [...onPath(HEADLESS_SHELL), chromium.executablePath(), ...COMMANDS.flatMap(onPath), MAC_CHROME].find((path) =>
    existsSync(path),
  );
}
