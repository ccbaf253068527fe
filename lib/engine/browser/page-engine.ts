/** The page's one in-browser engine. Its code, and ClickHouse itself, are fetched by the first request. */
import type { Engine } from '../engine';
import { errorMessage, QueryError } from '../errors';
import type { BrowserEngine } from './browser-engine';
import { browserStatus } from './status';

let engine: BrowserEngine | undefined;

async function load(): Promise<BrowserEngine> {
  const { BrowserEngine } = await import('./browser-engine').catch((cause: unknown) => {
    const message = `The in-browser engine could not be downloaded: ${errorMessage(cause)}`;
    browserStatus.setState({ phase: 'failed', message }, true);
    throw new QueryError(message, { kind: 'connection', cause });
  });
  return (engine ??= new BrowserEngine());
}

export const browserEngine: Engine = {
  execute: async (request) => (engine ?? (await load())).execute(request),
  progress: async (queryId) => engine?.progress(queryId),
  closeSession: async (sessionId) => engine?.closeSession(sessionId),
};

/** Never rejects: `browserStatus` tells how it went. */
export async function startBrowserEngine(): Promise<void> {
  await load()
    .then((loaded) => loaded.start())
    .catch(() => {});
}
