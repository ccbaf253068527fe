/**
 * Makes a built page work under any path. Next.js fixes the path at build time, in three places: the page's tags,
 * the bundler's base path, and the route data, which is inline for this page and fetched for the others.
 */
import { atTopOfHead } from './pages';

const ROUTE_DATA = /<script>self\.__next_f\.push\(\[1,(".*?")\]\)<\/script>/gs;

/** The page's own scripts are fetched later, from the path that this one finds. See defer-scripts.ts. */
function bootstrap(toRoot: string): string {
  return `(() => {
  const root = new URL('${toRoot}', location.href).pathname;
  self.TURBOPACK_CHUNK_BASE_PATH = root + '_next/';
  self.relocate = (data) => data.replace(/"\\/(?=_next\\/|icon\\.svg)/g, () => '"' + root);
  const plainFetch = fetch;
  self.fetch = async (...request) => {
    const response = await plainFetch(...request);
    if (!response.ok || !response.url.startsWith(location.origin + root) || !/\\.txt(\\?|$)/.test(response.url)) return response;
    const moved = new Response(relocate(await response.text()), response);
    return Object.defineProperty(moved, 'url', { value: response.url });
  };
  addEventListener('DOMContentLoaded', () => {
    for (const link of document.querySelectorAll('a[href^="."]')) link.href = link.href;
  });
})()`;
}

export function relocate(html: string, depth: number): string {
  const toRoot = '../'.repeat(depth) || './';
  // One path may be cut in two by the pieces that the data comes in, so they are joined in the first one's place.
  const routeData = [...html.matchAll(ROUTE_DATA)].map(([, text]) => JSON.parse(text!) as string).join('');
  let routeScript = `<script>self.__next_f.push([1,relocate(${JSON.stringify(routeData).replaceAll('<', '\\u003c')})])</script>`;

  const moved = html.replace(/(<(?:a|link) [^>]*href=")\/(?!\/)/g, `$1${toRoot}`).replace(ROUTE_DATA, () => {
    const script = routeScript;
    routeScript = '';
    return script;
  });
  return atTopOfHead(moved, `<script>${bootstrap(toRoot)}</script>`);
}
