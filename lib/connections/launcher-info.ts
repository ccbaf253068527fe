/** What the launcher that serves this page offers, if one does. */
import { siteUrl } from '@/lib/site';
import { parseAddress } from './address';

export interface LauncherInfo {
  embedded: boolean;
  /** Those named by `--server`. `url` is in a profile's form, and `path` is the relay's address on the launcher. */
  servers: { url: string; path: string }[];
}

const NO_LAUNCHER: LauncherInfo = { embedded: false, servers: [] };
let asking: Promise<LauncherInfo> | undefined;

async function ask(): Promise<LauncherInfo> {
  const response = await fetch(siteUrl('planhouse.json')).catch(() => undefined);
  if (!response) asking = undefined;
  try {
    const { embedded, servers = [] } = (await response!.json()) as Partial<LauncherInfo>;
    return { embedded: embedded === true, servers: servers.map((it) => ({ ...it, url: parseAddress(it.url).url })) };
  } catch {
    return NO_LAUNCHER;
  }
}

/** Never rejects. Any answer, a static host's 404 too, is kept for the life of the page. */
export function launcherInfo(): Promise<LauncherInfo> {
  return (asking ??= ask());
}
