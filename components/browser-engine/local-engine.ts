/** For pages that run examples, which must never reach a server, whatever the active tab is on. */
import { connections } from '@/components/connections/connections';
import { useHealth } from '@/components/connections/use-health';
import type { Engine } from '@/lib/engine/engine';

/** The embedded engine, or else the in-browser one, which its first request downloads and starts. */
export function localEngine(): Engine {
  return connections.local.engine;
}

/** Whether `localEngine()` would answer without a download. Asking starts nothing. */
export function useLocalEngineStarted(): boolean {
  return useHealth(connections.local).state === 'up';
}
