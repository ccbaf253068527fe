/** The first visit, beside Play's. */
import type { Browser } from '@playwright/test';
import { timeLoad, type Condition } from '../clock';
import { freshPage } from '../pages';
import { PLAY_PATH } from '../play';
import { alternate, compare, type Scenario } from '../scenario';

interface Typing {
  field: string;
  text: string;
}

const TYPED = '42424242';

/** Types as soon as there is a field to type in. */
function takesTyping({ field, text }: Typing): boolean {
  const textarea = document.querySelector<HTMLTextAreaElement>(field);
  textarea?.focus();
  return document.activeElement === textarea && document.execCommand('insertText', false, text);
}

function monacoShowsTyping({ text }: Typing): boolean {
  return Boolean(document.querySelector('.monaco-editor .view-lines')?.textContent.includes(text));
}

function playIsLoadedWithTyping({ field, text }: Typing): boolean {
  return document.readyState === 'complete' && document.querySelector<HTMLTextAreaElement>(field)!.value.includes(text);
}

async function load(
  browser: Browser,
  url: string,
  field: string,
  isReady: Condition<Typing>,
): Promise<{ typingMs: number; readyMs: number }> {
  const page = await freshPage(browser);
  const [typingMs, readyMs] = await timeLoad(page, url, [takesTyping, isReady], { field, text: TYPED });
  await page.close();
  return { typingMs: typingMs!, readyMs: readyMs! };
}

export const coldLoad: Scenario = {
  name: 'cold-load',
  defaultRuns: 7,
  async measure({ browser, frontUrl }, runs) {
    const { ours, peer } = await alternate(
      runs,
      () => load(browser, frontUrl, 'textarea[aria-label="SQL editor"]', monacoShowsTyping),
      () => load(browser, frontUrl + PLAY_PATH, '#query', playIsLoadedWithTyping),
    );
    const samples = (key: 'typingMs' | 'readyMs'): { ours: number[]; peer: number[] } => ({
      ours: ours.map((it) => it[key]),
      peer: peer.map((it) => it[key]),
    });
    return [
      compare({ work: 'Cold load until typing works', against: 'Play', atMost: 1 }, samples('typingMs')),
      compare({ work: 'Cold load until Monaco is ready', against: "Play's load", atMost: 3 }, samples('readyMs')),
    ];
  },
};
