import { extractReference } from '@/lib/reference/extract';
import { openReference, type Reference } from '@/lib/reference/reference';
import type { TestSession } from './chdb';

/** The reference as the build would write it, read fresh from the engine. */
export function referenceOf(session: TestSession): Reference {
  const files = extractReference(session.rows);
  return openReference(async (path) => JSON.parse(JSON.stringify(files.get(path))));
}
