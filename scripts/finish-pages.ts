/** The last step of building the site: each page is made to paint at once, and gets its Content-Security-Policy. */
import { readFileSync, writeFileSync } from 'node:fs';
import { deferScripts } from '@/lib/launcher/site/defer-scripts';
import { inlineStyles } from '@/lib/launcher/site/inline-styles';
import { pagesOf } from '@/lib/launcher/site/pages';
import { withPolicy } from '@/lib/launcher/site/policy';
import { monacoPath } from './monaco-path';

const read = (path: string): string => readFileSync(`out/${path}`, 'utf8');

for (const page of pagesOf('out')) {
  const html = deferScripts(read(page), page === 'index.html' ? [`${monacoPath()}.js`] : [], read);
  writeFileSync(`out/${page}`, withPolicy(inlineStyles(html, read)));
}
