/** Makes a page fetch its scripts after its first paint, with which they would compete for the processor. */

const CHUNK_SCRIPT = /<script src="\/(_next\/[^"]+)"([^>]*)><\/script>/g;
const SCRIPT_PRELOAD = /<link rel="preload" as="script"[^>]*>/g;

/**
 * Until the page has painted, chunks come one at a time, the smallest first. So one is always under way, and the page's load event still
 * waits for them all. The bundler knows a chunk by its `src` as written, so that is a path.
 */
function bootstrap(chunks: string[], modules: string[]): string {
  return `(() => {
  const root = self.TURBOPACK_CHUNK_BASE_PATH?.replace(/_next\\/$/, '') ?? '/';
  const add = (tag, fields) => document.head.append(Object.assign(document.createElement(tag), fields));
  const chunks = ${JSON.stringify(chunks)};
  const next = () => chunks.length > 0 && add('script', { src: root + chunks.shift(), onload: next });
  next();
  requestAnimationFrame(() => requestAnimationFrame(() => {
    for (const path of ${JSON.stringify(modules)}) add('link', { rel: 'modulepreload', href: root + path });
    while (chunks.length > 0) next();
  }));
})()`;
}

/** `modules` are paths in the site that the page will import, and that are fetched along with its scripts. */
export function deferScripts(html: string, modules: string[], read: (path: string) => string): string {
  const chunks: string[] = [];
  const bare = html.replace(SCRIPT_PRELOAD, '').replace(CHUNK_SCRIPT, (_, chunk: string, attributes: string) => {
    if (!attributes.includes('noModule')) chunks.push(chunk);
    return '';
  });
  const sizes = new Map(chunks.map((chunk) => [chunk, read(chunk).length]));
  chunks.sort((a, b) => sizes.get(a)! - sizes.get(b)!);
  return bare.replace('</body>', () => `<script>${bootstrap(chunks, modules)}</script></body>`);
}
