/** Reaches a profile's server: through the launcher if that relays to it, and otherwise directly. */
import type { Engine } from '@/lib/engine/engine';
import { HttpEngine } from '@/lib/engine/http-engine';
import { siteUrl } from '@/lib/site';
import { createLink, type Link, type Verdict } from './connection';
import { diagnose, notClickHouse, unreachable, type Attempt } from './failures';
import { greet } from './greeting';
import { launcherInfo } from './launcher-info';
import type { Profile } from './profile';

/** Long enough for a slow network. A sleeping cloud service needs more, and is asked again. */
const GREETING_PATIENCE_SECONDS = 15;
const PROBE_PATIENCE_MS = 4000;

async function relayOf({ url }: Profile): Promise<string | undefined> {
  const relay = (await launcherInfo()).servers.find((server) => server.url === url);
  return relay && siteUrl(relay.path.replace(/^\//, ''));
}

export async function openServer(profile: Profile, password: string): Promise<Engine> {
  const url = (await relayOf(profile)) ?? profile.url;
  return new HttpEngine({
    url: () => url,
    unreachableRemedy: 'Check the connection to the server.',
    credentials: () => ({ user: profile.user || 'default', password }),
    database: profile.database || undefined,
    role: profile.role || undefined,
  });
}

/** Neither request carries the login. */
async function probe(url: string): ReturnType<Attempt['probe']> {
  const answers = (init: RequestInit): Promise<boolean> =>
    fetch(url, {
      ...init,
      credentials: 'omit',
      cache: 'no-store',
      signal: AbortSignal.timeout(PROBE_PATIENCE_MS),
    }).then(
      () => true,
      () => false,
    );
  if (!(await answers({ mode: 'no-cors' }))) return 'silent';
  return (await answers({ method: 'OPTIONS' })) ? 'allows-origin' : 'answers';
}

/** Never rejects. It has an engine of its own, so that it does not queue behind long queries. */
export async function testServer(profile: Profile, password: string): Promise<Verdict> {
  const url = new URL(profile.url);
  const signal = AbortSignal.timeout(GREETING_PATIENCE_SECONDS * 1000);
  try {
    const verdict = await greet(await openServer(profile, password), signal);
    return verdict ?? { state: 'down', ...notClickHouse(url, 'It did not answer a query with a result.') };
  } catch (error) {
    const attempt = { profile, origin: location.origin, isRelayed: !!(await relayOf(profile)) };
    const failure = signal.aborted
      ? unreachable(url, `No answer from ${url.host} in ${GREETING_PATIENCE_SECONDS} seconds.`)
      : await diagnose(error, { ...attempt, probe: () => probe(profile.url) });
    return { state: 'down', ...failure };
  }
}

export function serverLink(profile: Profile, password: string): Link {
  return createLink({
    open: () => openServer(profile, password),
    test: () => testServer(profile, password),
    database: profile.database,
  });
}
