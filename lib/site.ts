/** The address of one of the site's own files or pages, such as `reference/index.json`. */
export function siteUrl(path: string): string {
  return new URL(`/${path}`, location.href).href;
}
