/** Writes the installed engine's own documentation to `public/reference/`, so that it works with no engine running. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Session } from 'chdb';
import { extractReference } from '@/lib/reference/extract';
import { addRelated } from '@/lib/reference/related';
import { buildTextIndex, TEXT_INDEX_PATH } from '@/lib/reference/text-search';
import { documentedEntries } from '@/lib/reference/model';

const FOLDER = join(import.meta.dirname, '..', 'public', 'reference');

const session = new Session();
try {
  const files = extractReference((sql) => JSON.parse(session.query(sql, 'JSON')).data);
  const entries = documentedEntries(files);
  addRelated(entries);
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [path, content] of [...files, [TEXT_INDEX_PATH, buildTextIndex(entries)] as const]) {
    mkdirSync(dirname(join(FOLDER, path)), { recursive: true });
    writeFileSync(join(FOLDER, path), JSON.stringify(content));
  }
} finally {
  session.close();
}
