/** Set by an exported site's first script, and handed on to workers by the bundler. See lib/launcher/site/relocate.ts. */
declare const TURBOPACK_CHUNK_BASE_PATH: string | undefined;

/** The path that the site is served under, ending in a slash. */
export function siteRoot(): string {
  return typeof TURBOPACK_CHUNK_BASE_PATH === 'string' ? TURBOPACK_CHUNK_BASE_PATH.replace(/_next\/$/, '') : '/';
}

/** The address of one of the site's own files or pages, such as `reference/index.json`. */
export function siteUrl(path: string): string {
  return new URL(siteRoot() + path, location.origin).href;
}
