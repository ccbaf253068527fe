/** Fetches the engine's files, which `scripts/pack-engine.ts` wrote, and keeps them in Cache Storage. */
import { siteRoot, siteUrl } from '@/lib/site';

export interface Build {
  script: string;
  /** Joined, they are the gzipped module. */
  parts: { name: string; bytes: number }[];
}

export interface Manifest {
  worker: string;
  threaded: Build;
  single: Build;
}

export const engineUrl = (name: string): string => siteUrl(`engine/${name}`);
export const hasThreads = (): boolean => globalThis.crossOriginIsolated === true;
export const buildOf = (manifest: Manifest): Build => (hasThreads() ? manifest.threaded : manifest.single);
export const sizeOf = ({ parts }: Build): number => parts.reduce((sum, { bytes }) => sum + bytes, 0);

/** Two sites on one host may be of different versions. */
const cacheName = (): string => `planhouse-engine ${siteRoot()}`;

/** A plain-HTTP page has no Cache Storage, and a private window may refuse it. */
async function openCache(): Promise<Cache | undefined> {
  return globalThis.caches?.open(cacheName()).catch(() => undefined);
}

async function get(name: string, cache: RequestCache): Promise<Response> {
  const response = await fetch(engineUrl(name), { cache }).catch(() => {
    throw new Error('the site did not answer');
  });
  if (!response.ok) throw new Error(`the site answered ${response.status} for engine/${name}`);
  return response;
}

export async function readManifest(): Promise<Manifest> {
  return (await get('manifest.json', 'no-cache')).json().catch(() => {
    throw new Error('this site lacks engine/manifest.json');
  });
}

/** How much of the engine is not in the cache yet. */
export async function bytesToDownload(): Promise<number> {
  const [manifest, cache] = await Promise.all([readManifest(), openCache()]);
  const kept = new Set((await cache?.keys())?.map(({ url }) => url));
  const build = buildOf(manifest);
  return sizeOf({ ...build, parts: build.parts.filter(({ name }) => !kept.has(engineUrl(name))) });
}

async function fetchPart(
  { name, bytes }: Build['parts'][number],
  mode: RequestCache,
  onBytes: (count: number) => void,
): Promise<Blob> {
  const reader = (await get(name, mode)).body!.getReader();
  const chunks: BlobPart[] = [];
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (!value) break;
    chunks.push(value);
    onBytes(value.length);
  }
  const part = new Blob(chunks);
  if (part.size !== bytes) throw new Error('the download was cut short');
  return part;
}

/** The gzipped module. `isRetry` goes past the browser's HTTP cache, which may hold the bad answer. */
export async function download(build: Build, isRetry: boolean, onProgress: (bytes: number) => void): Promise<Blob> {
  const cache = await openCache();
  const wanted = build.parts.map(({ name }) => engineUrl(name));
  for (const old of (await cache?.keys()) ?? []) if (!wanted.includes(old.url)) await cache!.delete(old);

  const mode = cache ? 'no-store' : isRetry ? 'reload' : 'default';
  const blobs: Blob[] = [];
  let loadedBytes = 0;
  for (const part of build.parts) {
    const url = engineUrl(part.name);
    let blob = await (await cache?.match(url))?.blob().catch(() => undefined);
    if (blob?.size === part.bytes) {
      loadedBytes += blob.size;
    } else {
      blob = await fetchPart(part, mode, (count) => onProgress((loadedBytes += count)));
      // With storage full, the engine still starts, and is downloaded again next time.
      await cache?.put(url, new Response(blob)).catch(() => {});
    }
    blobs.push(blob);
  }
  return new Blob(blobs);
}

/** For when what was downloaded does not start. */
export async function forgetDownload(): Promise<void> {
  await globalThis.caches?.delete(cacheName()).catch(() => {});
}
