import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { queryError } from '../errors';

const LOOPBACK_NAME = String.raw`localhost|127(?:\.\d{1,3}){3}`;
const LOOPBACK_ADDRESS = new RegExp(`^(?:${LOOPBACK_NAME}|::1)$`);
const LOOPBACK_HOST = new RegExp(String.raw`^(?:${LOOPBACK_NAME}|\[::1\])(?::\d+)?$`, 'i');

export function isLoopback(address: string): boolean {
  return LOOPBACK_ADDRESS.test(address);
}

/** Why a request may come from another site's page, or undefined if it comes from our own or from a program. */
export function whyForeign(headers: IncomingHttpHeaders): string | undefined {
  const { host = '', origin, referer, 'sec-fetch-site': site } = headers;
  // A page can point its own host name at 127.0.0.1, and is then of the same origin in the browser's eyes.
  if (!LOOPBACK_HOST.test(host)) return 'its Host is not a loopback address';
  const ownOrigin = `http://${host.toLowerCase()}`;
  if (origin !== undefined && origin !== ownOrigin) return 'it comes from another origin';
  // An image or a link sends no Origin. `none` is an address that the user typed.
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return 'it comes from another site';
  if (referer !== undefined && !`${referer}/`.startsWith(`${ownOrigin}/`)) return 'it comes from another site';
  return undefined;
}

function givenPassword(headers: IncomingHttpHeaders, parameters: URLSearchParams): string {
  const key = headers['x-clickhouse-key'];
  // Node reads header bytes as Latin-1.
  if (typeof key === 'string') return Buffer.from(key, 'latin1').toString();
  const basic = /^Basic (.*)/i.exec(headers.authorization ?? '')?.[1];
  const login = Buffer.from(basic ?? '', 'base64').toString();
  return login.slice(login.indexOf(':') + 1) || (parameters.get('password') ?? '');
}

/** Throws unless the request holds the password, in any of ClickHouse's three ways. Any user name will do. */
export function checkPassword(password: string, headers: IncomingHttpHeaders, parameters: URLSearchParams): void {
  const given = givenPassword(headers, parameters);
  if (!given) throw queryError('REQUIRED_PASSWORD', 'Authentication failed: give the password in PLANHOUSE_PASSWORD');
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  if (!timingSafeEqual(digest(given), digest(password))) {
    throw queryError('AUTHENTICATION_FAILED', 'Authentication failed: password is incorrect');
  }
}
