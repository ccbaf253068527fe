import { currentConnection } from '@/components/connections/connections';
import type { Engine } from '@/lib/engine/engine';

/** Sends each request to the connection that is current at that moment. For work of several, use `useConnection`. */
export const engine: Engine = {
  execute: (request) => currentConnection().engine.execute(request),
  progress: (queryId) => currentConnection().engine.progress(queryId),
  closeSession: (sessionId) => currentConnection().engine.closeSession(sessionId),
};
