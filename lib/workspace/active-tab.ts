/** Each window remembers its own active tab. A new window starts on the one that was last active anywhere. */

export const ACTIVE_TAB_KEY = 'planhouse.activeTab';

export function recallActiveTab(): string | undefined {
  try {
    return sessionStorage.getItem(ACTIVE_TAB_KEY) ?? localStorage.getItem(ACTIVE_TAB_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberActiveTab(id: string): void {
  try {
    sessionStorage.setItem(ACTIVE_TAB_KEY, id);
    localStorage.setItem(ACTIVE_TAB_KEY, id);
  } catch {
    // The next visit opens on the first tab.
  }
}
