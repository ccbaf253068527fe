/** An opened link leaves the address bar, so this window keeps it until its tab runs: a reload shows it again. */

const KEY_PREFIX = 'planhouse.link.';

/** The address of each, by tab. */
export function keptLinks(): [tabId: string, address: string][] {
  try {
    return Object.entries<string>(sessionStorage).flatMap(([key, address]) =>
      key.startsWith(KEY_PREFIX) ? [[key.slice(KEY_PREFIX.length), address]] : [],
    );
  } catch {
    return [];
  }
}

export function keepLink(tabId: string, address: string | undefined): void {
  try {
    if (address === undefined) sessionStorage.removeItem(KEY_PREFIX + tabId);
    else sessionStorage.setItem(KEY_PREFIX + tabId, address);
  } catch {
    // The tab is stored by itself; only its snapshot goes with a reload.
  }
}
