/** Stands in for `monaco-editor/editor.js` in the site, by an alias in next.config.ts. See monaco-bundle.ts. */
import { siteUrl } from '@/lib/site';

const base = siteUrl(process.env.MONACO_PATH!);

function loadStyles(): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href: `${base}.css` });
    // First, so that our own rules win a tie.
    document.head.prepend(Object.assign(link, { onload, onerror }));
  });
}

const [api] = await Promise.all([import(/* turbopackIgnore: true */ `${base}.js`), loadStyles()]);

export const { editor, KeyCode, KeyMod, languages, MarkerSeverity, Range, Selection } = api;
