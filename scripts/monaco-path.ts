import { readdirSync } from 'node:fs';

export const MONACO_FOLDER = 'public/monaco';

/** Where the packed Monaco is in the site, less the `.js` or `.css`. */
export function monacoPath(): string {
  return `monaco/${readdirSync(MONACO_FOLDER).find((name) => !name.startsWith('.'))}/monaco`;
}
