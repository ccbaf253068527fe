import { readdirSync } from 'node:fs';

/** The paths of the pages in a built site, relative to it. */
export function pagesOf(site: string): string[] {
  return readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.html'));
}

/** Puts `tag` first in the head, after the character set, which must come within the first 1,024 bytes. */
export function atTopOfHead(html: string, tag: string): string {
  const charset = /<meta charset="utf-8"\/?>/i;
  if (!charset.test(html)) throw new Error('A page of the site declares no character set.');
  return html.replace(charset, (found) => found + tag);
}
