import { createHash } from 'node:crypto';
import { RELAY_PATH, type RelayedServer } from '@/lib/engine/relay-protocol';
import { StartError } from '../errors';

const ID_CHARS = 16;

/** No message repeats the text, which may hold a password. */
function parseServerUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new StartError('--server takes the address of an HTTP interface, such as http://localhost:8123.');
  }
  if (url.username || url.password || url.searchParams.has('password')) {
    throw new StartError('--server takes no user or password in its URL: give them in the page, under Connections.');
  }
  if (url.search || url.hash) throw new StartError('--server takes a URL without parameters: remove all from ? or #.');
  return url;
}

/** A path depends on the address alone, so a saved login never reaches another server when the flags change. */
export function relayedServers(addresses: string[]): RelayedServer[] {
  return [...new Set(addresses.map((text) => parseServerUrl(text).href))].map((url) => ({
    url,
    path: `${RELAY_PATH}${createHash('sha256').update(url).digest('hex').slice(0, ID_CHARS)}/`,
  }));
}
