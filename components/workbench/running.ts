/** The tabs that are running, each with the way to stop it. Apart from their outputs, which cost far more to draw. */
import { create } from 'zustand';

export const useRunning = create<Record<string, AbortController>>(() => ({}));

export function controllerOf(tabId: string): AbortController | undefined {
  return useRunning.getState()[tabId];
}

export function markEnded(tabId: string): void {
  const { [tabId]: ended, ...others } = useRunning.getState();
  useRunning.setState(others, true);
}
