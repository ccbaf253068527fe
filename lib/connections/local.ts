/** The connection of a tab that names none. This is the one place that decides which engine that is. */
import type { Engine } from '@/lib/engine/engine';
import { errorMessage } from '@/lib/engine/errors';
import { HttpEngine } from '@/lib/engine/http-engine';
import { siteUrl } from '@/lib/site';
import { createLink, type Connection, type Verdict } from './connection';
import { greet } from './greeting';

export const LOCAL_ID = 'local';

/** Called by the first request. While there is one local engine, it has no need to wait for `launcherInfo()`. */
async function open(): Promise<Engine> {
  return new HttpEngine({
    url: () => siteUrl('clickhouse/'),
    unreachableRemedy: 'Check that Planhouse is still running, then run the query again.',
  });
}

async function test(engine: Engine): Promise<Verdict> {
  const down = (message: string): Verdict => ({
    state: 'down',
    cause: 'unreachable',
    title: 'Engine unavailable',
    message,
  });
  try {
    return (await greet(engine)) ?? down('This site has no embedded engine. Add a connection to a server.');
  } catch (error) {
    return down(errorMessage(error));
  }
}

export function createLocalConnection(): Connection {
  return { id: LOCAL_ID, name: 'Local', kind: 'embedded', color: 'gray', ...createLink({ open, test }) };
}
