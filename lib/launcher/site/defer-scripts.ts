/** Makes a page fetch its scripts once it is parsed, since they would compete with its first paint for the processor. */

const CHUNK_SCRIPT = /<script src="\/(_next\/[^"]+)"([^>]*)><\/script>/g;
const RUNTIME_CHUNK = '/turbopack-';
const SCRIPT_PRELOAD = /<link rel="preload" as="script"[^>]*>/g;

/**
 * The first chunk is small, and the page paints while it loads. One or another is under way throughout, so the page's
 * load event still waits for them all. The bundler knows a chunk by its `src` as written, so that is a path.
 */
function bootstrap([first, ...others]: string[], modules: string[]): string {
  return `(() => {
  const root = self.TURBOPACK_CHUNK_BASE_PATH?.replace(/_next\\/$/, '') ?? '/';
  const add = (tag, fields) => document.head.append(Object.assign(document.createElement(tag), fields));
  const onload = () => {
    for (const path of ${JSON.stringify(modules)}) add('link', { rel: 'modulepreload', href: root + path });
    for (const path of ${JSON.stringify(others)}) add('script', { src: root + path });
  };
  add('script', { src: root + ${JSON.stringify(first)}, onload });
})()`;
}

/** `modules` are paths in the site that the page will import, and that are fetched along with its scripts. */
export function deferScripts(html: string, modules: string[]): string {
  const chunks: string[] = [];
  const bare = html.replace(SCRIPT_PRELOAD, '').replace(CHUNK_SCRIPT, (_, chunk: string, attributes: string) => {
    if (!attributes.includes('noModule')) chunks.push(chunk);
    return '';
  });
  chunks.sort((a, b) => Number(b.includes(RUNTIME_CHUNK)) - Number(a.includes(RUNTIME_CHUNK)));
  return bare.replace('</body>', () => `<script>${bootstrap(chunks, modules)}</script></body>`);
}
