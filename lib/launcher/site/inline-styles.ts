/** Puts a page's style sheets into it, which saves its first paint a round trip. */

const STYLE_SHEET = /<link rel="stylesheet" href="\/([^"]+)"([^>]*)\/>/g;

/** Each link stays, disabled, so that React takes the sheet for loaded. `read` is given a path in the site. */
export function inlineStyles(html: string, read: (path: string) => string): string {
  return html.replace(STYLE_SHEET, (_, path: string, attributes: string) => {
    const css = read(path).replace(/\/\*# sourceMappingURL.*/, '');
    if (/url\((?!["']?(?:data:|#))|<\/style/i.test(css)) throw new Error(`${path} would not work inside a page.`);
    return `<style>${css}</style><link rel="stylesheet" href="/${path}"${attributes} disabled/>`;
  });
}
