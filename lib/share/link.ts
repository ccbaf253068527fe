/** Writes and reads links: ours, and ClickHouse Play's. Reading throws a `LinkError`, and nothing else. */
import { contentSchema, type LinkContent } from './content';
import { fromBase64, MAX_PAYLOAD_CHARS, pack, toBase64, tooLarge, unpack } from './envelope';
import { LinkError } from './link-error';

/** Chat and mail programs begin to cut links at about this length. */
export const LONG_LINK_CHARS = 8000;
/** Chromium opens no address of over 2 MiB. */
export const MAX_LINK_CHARS = 2_000_000;
export const PLAY_BASE = 'https://play.clickhouse.com/play';

function checked(value: unknown): LinkContent {
  const parsed = contentSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { code, path } = parsed.error.issues[0]!;
  const field = `“${String(path[0] ?? 'content')}”`;
  if (code === 'too_big' || code === 'custom') throw new LinkError('too-large', `Its ${field} is over the limit.`);
  throw new LinkError('damaged', `Its ${field} cannot be read.`);
}

/** The fragment `v1.<payload>`. Throws a `LinkError` rather than make a link that would not open. */
export function encodeLink(content: LinkContent): string {
  return `v1.${pack(JSON.stringify(checked(content)))}`;
}

export function decodeLink(fragment: string): LinkContent {
  const version = /^v(\d+)(?:\.|$)/.exec(fragment);
  if (!version) throw new LinkError('foreign');
  if (version[1] !== '1') throw new LinkError(Number(version[1]) > 1 ? 'newer' : 'damaged');
  const json = unpack(fragment.slice(version[0].length));
  try {
    return checked(JSON.parse(json));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError('damaged');
  }
}

/** A site's address as the start of a link, without login, query or fragment. Undefined if it is no web address. */
export function readBase(text: string): string | undefined {
  if (!/^https?:\/\//i.test(text.trim()) || !URL.canParse(text)) return undefined;
  const { origin, pathname } = new URL(text);
  return origin + (/\/$|\.html$/.test(pathname) ? pathname : `${pathname}/`);
}

/** Play's form has no room for settings or snapshots. It gets no `run`, `url` or `user`. */
export function playLink({ sql = '', params = {} }: LinkContent, base: string): string {
  const query = Object.entries(params).map(([name, value]) => [`param_${name}`, value]);
  const search = query.length > 0 ? `?${new URLSearchParams(query)}` : '';
  return `${base}${search}#${toBase64(new TextEncoder().encode(sql))}`;
}

export interface ReadLink {
  content: LinkContent;
  warning?: string;
}

function readPlay(fragment: string, search: string): ReadLink {
  if (!/^[\w+/-]{2,}={0,2}$/.test(fragment)) throw new LinkError('foreign');
  let sql: string;
  try {
    sql = new TextDecoder('utf-8', { fatal: true }).decode(fromBase64(fragment));
  } catch {
    throw new LinkError('foreign');
  }
  const query = new URLSearchParams(search);
  const params = [...query].flatMap(([name, value]) => (name.startsWith('param_') ? [[name.slice(6), value]] : []));
  return {
    content: checked({ sql, params: Object.fromEntries(params) }),
    // Play always pads, and has no checksum, so this is the only sign of a cut.
    warning: fragment.length % 4 === 0 ? undefined : 'This link may be cut off: check the end of the SQL.',
  };
}

/** Reads the address of any instance or of Play, or a fragment alone, also as a mail program wrapped it. */
export function readLink(address: string): ReadLink {
  if (address.length > MAX_PAYLOAD_CHARS) throw tooLarge();
  const hash = address.indexOf('#');
  const fragment = address
    .slice(hash + 1)
    .replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\s/g, '');
  if (/^v\d+(?:\.|$)/.test(fragment)) return { content: decodeLink(fragment) };
  const page = address.slice(0, Math.max(0, hash));
  return readPlay(fragment, page.includes('?') ? page.slice(page.indexOf('?')) : '');
}
