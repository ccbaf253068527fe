/** Small choices of this browser, in localStorage. Without storage they last until the page closes. */

export const PREFERENCE_PREFIX = 'planhouse.';

export function readPreference(name: string): string | undefined {
  try {
    return localStorage.getItem(PREFERENCE_PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writePreference(name: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(PREFERENCE_PREFIX + name);
    else localStorage.setItem(PREFERENCE_PREFIX + name, value);
  } catch {
    // Nothing of the user's work is kept here.
  }
}
