import { useEffect } from 'react';
import { useStore } from 'zustand';
import type { Connection, Health } from '@/lib/connections/connection';

const RECHECK_WHILE_DOWN_MS = 3000;
const RECHECK_SERVER_WHILE_DOWN_MS = 10_000;

/**
 * Checks a connection when it comes into use, and again for as long as it is out of reach. A refused login is not
 * tried again, which could lock the account; nor is a healthy server polled, which would keep an idle one awake.
 */
export function useHealth({ health: store, check, kind }: Connection): Health {
  const health = useStore(store);
  useEffect(() => {
    if (health.state === 'up' || health.state === 'idle' || (health.state === 'down' && health.cause !== 'unreachable'))
      return;
    const againMs = kind === 'server' ? RECHECK_SERVER_WHILE_DOWN_MS : RECHECK_WHILE_DOWN_MS;
    const timer = setTimeout(check, health.state === 'down' ? againMs : 0);
    return () => clearTimeout(timer);
  }, [health, check, kind]);
  return health;
}
