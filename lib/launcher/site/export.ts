/** `planhouse export DIR`: the site, for any static host. */
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { errorMessage } from '@/lib/engine/errors';
import { StartError } from '../errors';
import { packageFile } from '../package-files';
import { pagesOf } from './pages';
import { withPolicy } from './policy';
import { relocate } from './relocate';

const MARKER = 'planhouse.json';
/** A host shows its not-found page at any depth, where it cannot find the site's files. */
const NOT_FOUND_PAGES = ['404.html', '404', '_not-found'];

const EXTRA_FILES = {
  [MARKER]: '{"embedded":false}\n',
  // GitHub Pages leaves out folders that start with an underscore, unless this is there.
  '.nojekyll': '',
  // Netlify and Cloudflare Pages read this. Isolation gives the in-browser engine its threads.
  _headers: [
    '/*',
    '  Cross-Origin-Opener-Policy: same-origin',
    '  Cross-Origin-Embedder-Policy: credentialless',
    "  Content-Security-Policy: frame-ancestors 'none'",
    '',
  ].join('\n'),
};

/** Writes into a new or empty folder, or over an earlier export, whose old files stay for the pages that are open. */
export function exportSite(site: string, folder: string): void {
  if (!existsSync(join(site, 'index.html'))) throw new StartError('The site is not built: run `npm run build`.');
  if (!relative(site, folder).startsWith('..'))
    throw new StartError(`${folder} is the built site itself: name another folder.`);
  try {
    const present = existsSync(folder) ? readdirSync(folder) : [];
    if (present.some((name) => !name.startsWith('.')) && !present.includes(MARKER)) {
      throw new StartError(`${folder} holds other files: name a new or empty folder, or an earlier export.`);
    }
    const isExported = (path: string): boolean => !NOT_FOUND_PAGES.includes(path.split(sep)[0]!);
    cpSync(site, folder, { recursive: true, filter: (path) => isExported(relative(site, path)) });
    for (const page of pagesOf(site).filter(isExported)) {
      const html = readFileSync(join(site, page), 'utf8');
      writeFileSync(join(folder, page), withPolicy(relocate(html, page.split(sep).length - 1)));
    }
    for (const [name, text] of Object.entries(EXTRA_FILES)) writeFileSync(join(folder, name), text);
    for (const name of ['LICENSE', 'NOTICE']) cpSync(packageFile(name), join(folder, name));
  } catch (error) {
    if (error instanceof StartError) throw error;
    throw new StartError(`Cannot write to ${folder} (${errorMessage(error)}): name another folder.`);
  }
}
