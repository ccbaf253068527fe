/** The engines that are no server: the launcher's, and the page's own. This is the one place that chooses between them. */
import { browserEngine } from '@/lib/engine/browser/page-engine';
import { browserStatus, whyUnsupported } from '@/lib/engine/browser/status';
import type { Engine } from '@/lib/engine/engine';
import { errorMessage } from '@/lib/engine/errors';
import { HttpEngine } from '@/lib/engine/http-engine';
import { siteUrl } from '@/lib/site';
import { createLink, type Connection, type Link, type Standing } from './connection';
import { greet } from './greeting';
import { launcherInfo } from './launcher-info';

/** The embedded engine, or the in-browser one where there is none. A tab that names no connection is on it. */
export const LOCAL_ID = 'local';
export const BROWSER_ID = 'browser';
export const IN_BROWSER = { name: 'In-browser', kind: 'browser' } as const;

async function openLocal(): Promise<Engine> {
  if (!(await launcherInfo()).embedded) return browserEngine;
  return new HttpEngine({
    url: () => siteUrl('clickhouse/'),
    unreachableRemedy: 'Check that Planhouse is still running, then run the query again.',
  });
}

/** Asks the engine nothing, which would start it. */
function browserVerdict(): Standing {
  const status = browserStatus.getState();
  if (status.phase === 'ready') return { state: 'up', version: status.version, database: 'default' };
  if (status.phase === 'failed' || whyUnsupported()) return { state: 'idle', title: 'Unavailable' };
  return { state: 'idle', title: status.phase === 'idle' ? 'Not started' : 'Starting…' };
}

async function test(engine: Engine): Promise<Standing> {
  if (engine === browserEngine) return browserVerdict();
  const down = (message: string): Standing => ({
    state: 'down',
    cause: 'unreachable',
    title: 'Engine unavailable',
    message,
  });
  try {
    return (await greet(engine)) ?? down('What answered is not ClickHouse. Check that Planhouse is still running.');
  } catch (error) {
    return down(errorMessage(error));
  }
}

function linkTo(open: () => Promise<Engine>): Link {
  const isAsleep = (engine: Engine): boolean => engine === browserEngine && browserStatus.getState().phase !== 'ready';
  const link = createLink({ open, test, isAsleep });
  browserStatus.subscribe(async (now, before) => {
    if (now.phase === before.phase || (await open()) !== browserEngine) return;
    await link.check();
    if (now.phase === 'ready') link.catalog.invalidate();
  });
  return link;
}

export function createLocalConnection(): Connection {
  return { id: LOCAL_ID, name: 'Local', kind: 'embedded', color: 'gray', ...linkTo(openLocal) };
}

export function createBrowserConnection(): Connection {
  return { id: BROWSER_ID, ...IN_BROWSER, color: 'gray', ...linkTo(async () => browserEngine) };
}
