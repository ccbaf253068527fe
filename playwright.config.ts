import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // The threaded in-browser engine can deadlock by itself. The report still names a test that needed its retry.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    // Far from UTC and off the hour, so that any value that passes through `Date` comes out wrong.
    timezoneId: 'America/St_Johns',
    locale: 'en-US',
    // Drawing animations without a graphics card takes much of a small machine.
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
    // Optimising the in-browser engine's 160 MB of WebAssembly would cost more than the tests' few queries gain.
    launchOptions: { executablePath: findChromium(), args: ['--js-flags=--liftoff-only --wasm-lazy-validation'] },
  },
});
