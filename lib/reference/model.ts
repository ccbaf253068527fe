/** The reference as the build stores it: `index.json` names every entry, and `docs/N.json` hold their text. */

export type EntryKind =
  | 'function'
  | 'aggregate'
  | 'tableFunction'
  | 'combinator'
  | 'type'
  | 'tableEngine'
  | 'databaseEngine'
  | 'format'
  | 'setting'
  | 'mergeTreeSetting'
  | 'codec'
  | 'skipIndex';

export interface IndexEntry {
  name: string;
  /** The entry of the same kind that holds the docs. */
  aliasOf?: string;
  category?: string;
  /** The first form of the call, such as `bar(x, min, max[, width])`. */
  signature?: string;
  caseInsensitive?: true;
  /** The parser rewrites it, so it runs although no engine lists it. */
  unlisted?: true;
  /** In how many other functions' examples it is called: a measure of how common it is. */
  uses?: number;
}

export interface ReferenceIndex {
  engineVersion: string;
  entries: Record<EntryKind, IndexEntry[]>;
  keywords: string[];
}

export interface Argument {
  name: string;
  /** Markdown. */
  description: string;
  /** As the docs spell them: `(U)Int*`, `const String`. */
  types: string[];
}

export interface Example {
  title: string;
  /** May be a script that sets up its own tables. */
  query: string;
  /** The answer printed in the docs, which is not always what the engine gives. */
  response: string;
}

export interface EntryDocs {
  name: string;
  /** Markdown. */
  description: string;
  syntax?: string;
  arguments?: Argument[];
  /** What a parametric aggregate takes in its first parentheses. */
  parameters?: Argument[];
  returns?: Omit<Argument, 'name'>;
  examples?: Example[];
  /** `arguments` and `examples` were read out of `description`, which still holds them. */
  partsInProse?: true;
  /** Written by us and not by ClickHouse: the whole entry, or what the engine's own left out. */
  ownText?: 'all' | 'part';
  introducedIn?: string;
  category?: string;
  aliases?: string[];
  related?: string[];
  deterministic?: boolean;
  higherOrder?: boolean;
  setting?: { type: string; default: string; tier: string };
  format?: { input: boolean; output: boolean };
}

export type DocsShard = Record<string, EntryDocs>;

export const INDEX_PATH = 'index.json';
const SHARD_COUNT = 128;

/** Which file holds an entry's docs, and under which key. */
export function locateDocs(kind: EntryKind, name: string): { path: string; key: string } {
  let hash = 0;
  for (const char of name) hash = (Math.imul(hash, 31) + char.charCodeAt(0)) >>> 0;
  return { path: `docs/${hash % SHARD_COUNT}.json`, key: `${kind}:${name}` };
}

export interface DocumentedEntry extends IndexEntry {
  kind: EntryKind;
  docs: EntryDocs;
}

/** Every entry of the reference's files that is no alias, with its docs. */
export function documentedEntries(files: Map<string, ReferenceIndex | DocsShard>): DocumentedEntry[] {
  const { entries } = files.get(INDEX_PATH) as ReferenceIndex;
  return (Object.keys(entries) as EntryKind[]).flatMap((kind) =>
    entries[kind].flatMap((entry) => {
      const { path, key } = locateDocs(kind, entry.name);
      const docs = (files.get(path) as DocsShard | undefined)?.[key];
      return docs && !entry.aliasOf ? [{ ...entry, kind, docs }] : [];
    }),
  );
}
