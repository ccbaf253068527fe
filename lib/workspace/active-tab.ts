/** Each window remembers its own active tab. A new window starts on the one that was last active anywhere. */

const KEY = 'planhouse.activeTab';

export function recallActiveTab(): string | undefined {
  try {
    return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberActiveTab(id: string): void {
  try {
    sessionStorage.setItem(KEY, id);
    localStorage.setItem(KEY, id);
  } catch {
    // The next visit opens on the first tab.
  }
}
