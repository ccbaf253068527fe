import { PREFERENCE_PREFIX } from '@/components/ui/preferences';
import { ACTIVE_TAB_KEY } from '@/lib/workspace/active-tab';

/**
 * Runs before the first paint. It restores the theme and the pane sizes, so that neither jumps, and notes typing and a Run
 * that come before the page's code has arrived.
 *
 * The prerendered page holds the first visit's query. For a returning visitor that only stands in until their tabs are
 * read: it is not shown or run, and typing replaces it.
 */
export const BOOT_SCRIPT = `(() => {
  const root = document.documentElement;
  try {
    for (const [key, value] of Object.entries(localStorage)) {
      const [, name] = key.split('${PREFERENCE_PREFIX}');
      if (key === '${ACTIVE_TAB_KEY}') root.dataset.standIn = '';
      else if (name === 'theme') root.dataset.theme = value;
      else if (name?.startsWith('pane-')) root.style.setProperty('--' + name, value);
    }
  } catch {}
  const remember = (event) => {
    if ('ready' in root.dataset || !document.querySelector('[data-early-typing]')) return;
    const byKey = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
    if (!byKey && !(event.type === 'click' && event.target.closest('button[data-early-run]'))) return;
    if (!('standIn' in root.dataset)) root.dataset.earlyRun = event.shiftKey && byKey ? 'all' : 'current';
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('beforeinput', ({ target }) => {
    if (!('standIn' in root.dataset) || !target.matches('[data-early-typing]')) return;
    delete root.dataset.standIn;
    target.value = '';
  }, true);
  addEventListener('input', ({ target, isComposing }) => {
    if (target.matches('[data-early-typing]')) target.dataset.edit = isComposing ? 'composing' : 'done';
  }, true);
  addEventListener('keydown', remember, true);
  addEventListener('click', remember, true);
})()`;

/** Marks the page as alive, and gives the Run that was pressed before then, if any. */
export function takeEarlyRun(): 'current' | 'all' | undefined {
  const { dataset } = document.documentElement;
  const earlyRun = dataset.earlyRun as 'current' | 'all' | undefined;
  delete dataset.earlyRun;
  dataset.ready = '';
  return earlyRun;
}

export function isStandIn(): boolean {
  return 'standIn' in document.documentElement.dataset;
}

export function endStandIn(): void {
  delete document.documentElement.dataset.standIn;
}
