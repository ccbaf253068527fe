/** The one clock of every scenario. It runs inside the page, so the time that Playwright takes is in no figure. */
import type { Page } from '@playwright/test';

/** Runs in the page before each frame until it is true. It is sent as text, so it can use nothing from outside itself. */
export type Condition<Argument> = (argument: Argument) => boolean;

const GIVE_UP_MS = 45_000;

/** Resolves, in the page's time, once the first frame that meets the condition has been laid out and painted. */
function paintedAt<Argument>(condition: Condition<Argument>, argument: Argument, giveUpMs: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`The page never came to meet ${condition}`)), giveUpMs);
    requestAnimationFrame(function check() {
      if (!condition(argument)) return void requestAnimationFrame(check);
      clearTimeout(timer);
      // A message posted from here is delivered after this frame's rendering.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      port2.postMessage(null);
    });
  });
}

function watching<Argument>(condition: Condition<Argument>, argument: Argument): string {
  return `(${paintedAt})(${condition}, ${JSON.stringify(argument)}, ${GIVE_UP_MS})`;
}

/** Milliseconds from the press of the last key in `keys` until the condition is painted. */
export async function timeKeys<Argument>(
  page: Page,
  keys: string,
  condition: Condition<Argument>,
  argument: Argument,
): Promise<number> {
  await page.evaluate(`void (window.benchElapsed = new Promise((resolve) => {
    addEventListener('keydown', function start({ code, timeStamp }) {
      if (code !== ${JSON.stringify(keys.split('+').at(-1))}) return;
      removeEventListener('keydown', start, true);
      resolve(${watching(condition, argument)}.then((end) => end - timeStamp));
    }, true);
  }))`);
  await page.keyboard.press(keys);
  return page.evaluate<number>('window.benchElapsed');
}

/** Opens `url`, and gives the milliseconds from the start of the navigation until each condition is painted. */
export async function timeLoad<Argument>(
  page: Page,
  url: string,
  conditions: Condition<Argument>[],
  argument: Argument,
): Promise<number[]> {
  await page.addInitScript(`window.benchLoad = Promise.all([${conditions.map((it) => watching(it, argument))}])`);
  await page.goto(url, { waitUntil: 'commit' });
  return page.evaluate<number[]>('window.benchLoad');
}
