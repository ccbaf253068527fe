/** Makes a page fetch its scripts after its first paint, with which they would compete for the processor. */

const CHUNK_SCRIPT = /<script src="\/(_next\/[^"]+)"([^>]*)><\/script>/g;
const SCRIPT_PRELOAD = /<link rel="preload" as="script"[^>]*>/g;

/** A page in a background tab paints nothing. The bundler knows a chunk by its `src` as written, so that is a path. */
function bootstrap(chunks: string[], modules: string[]): string {
  return `new Promise((resolve) => {
  requestAnimationFrame(() => requestAnimationFrame(resolve));
  if (document.hidden) resolve();
  addEventListener('visibilitychange', resolve, { once: true });
}).then(() => {
  const root = self.TURBOPACK_CHUNK_BASE_PATH?.replace(/_next\\/$/, '') ?? '/';
  const add = (tag, fields) => document.head.append(Object.assign(document.createElement(tag), fields));
  for (const path of ${JSON.stringify(modules)}) add('link', { rel: 'modulepreload', href: root + path });
  for (const path of ${JSON.stringify(chunks)}) add('script', { src: root + path });
})`;
}

/** `modules` are paths in the site that the page will import, and that are fetched along with its scripts. */
export function deferScripts(html: string, modules: string[]): string {
  const chunks: string[] = [];
  const bare = html.replace(SCRIPT_PRELOAD, '').replace(CHUNK_SCRIPT, (_, chunk: string, attributes: string) => {
    if (!attributes.includes('noModule')) chunks.push(chunk);
    return '';
  });
  return bare.replace('</body>', () => `<script>${bootstrap(chunks, modules)}</script></body>`);
}
