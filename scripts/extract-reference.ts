/** Writes the installed engine's own documentation to `public/reference/`, so that it works with no engine running. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Session } from 'chdb';
import { extractReference } from '@/lib/reference/extract';

const FOLDER = join(import.meta.dirname, '..', 'public', 'reference');

const session = new Session();
try {
  const files = extractReference((sql) => JSON.parse(session.query(sql, 'JSON')).data);
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [path, content] of files) {
    mkdirSync(dirname(join(FOLDER, path)), { recursive: true });
    writeFileSync(join(FOLDER, path), JSON.stringify(content));
  }
} finally {
  session.close();
}
