import { siteUrl } from '@/lib/site';
import { INDEX_PATH, locateDocs } from './model';
import type { DocsShard, EntryDocs, EntryKind, IndexEntry, ReferenceIndex } from './model';

export interface Reference {
  /** Every name, without docs. */
  index(): Promise<ReferenceIndex>;
  /** An entry's docs; for an alias, those of the entry that it stands for. */
  docs(kind: EntryKind, entry: Pick<IndexEntry, 'name' | 'aliasOf'>): Promise<EntryDocs | undefined>;
}

/** A reference that reads each file once, when it is first needed. A failed read is tried again on the next use. */
export function openReference(readJson: (path: string) => Promise<unknown>): Reference {
  const files = new Map<string, Promise<unknown>>();
  const read = (path: string): Promise<unknown> => {
    const file = files.get(path) ?? readJson(path);
    files.set(path, file);
    file.catch(() => files.delete(path));
    return file;
  };
  return {
    index: () => read(INDEX_PATH) as Promise<ReferenceIndex>,
    async docs(kind, entry) {
      const { path, key } = locateDocs(kind, entry.aliasOf ?? entry.name);
      return ((await read(path)) as DocsShard)[key];
    },
  };
}

export async function readSiteFile(path: string): Promise<unknown> {
  const response = await fetch(siteUrl(`reference/${path}`));
  if (!response.ok) throw new Error(`The reference file ${path} could not be loaded (HTTP ${response.status}).`);
  return response.json();
}

/** The reference that is served with the site. */
export const siteReference: Reference = openReference(readSiteFile);
