/** The last step of building the site: each page gets its Content-Security-Policy. */
import { readFileSync, writeFileSync } from 'node:fs';
import { pagesOf } from '@/lib/launcher/site/pages';
import { withPolicy } from '@/lib/launcher/site/policy';

for (const page of pagesOf('out')) writeFileSync(`out/${page}`, withPolicy(readFileSync(`out/${page}`, 'utf8')));
