import { PREFERENCE_PREFIX } from '@/components/ui/preferences';

/**
 * Runs before the first paint. It restores the theme and the pane sizes, so that neither jumps, and notes typing and a Run
 * that come before the page's code has arrived.
 */
export const BOOT_SCRIPT = `(() => {
  const root = document.documentElement;
  try {
    for (const [key, value] of Object.entries(localStorage)) {
      const [, name] = key.split('${PREFERENCE_PREFIX}');
      if (name === 'theme') root.dataset.theme = value;
      else if (name?.startsWith('pane-')) root.style.setProperty('--' + name, value);
    }
  } catch {}
  const remember = (event) => {
    if ('ready' in root.dataset) return;
    const byKey = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
    if (!byKey && !(event.type === 'click' && event.target.closest('[data-early-run]'))) return;
    root.dataset.earlyRun = event.shiftKey && byKey ? 'all' : 'current';
    event.preventDefault();
    event.stopPropagation();
  };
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
