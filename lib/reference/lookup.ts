/** Finds entries of the reference: by name, by a link to ClickHouse's docs site, and by a search. */
import type { EntryKind, IndexEntry, ReferenceIndex } from './model';
import { DOCS_SITE } from './parse-docs';

export interface EntryName {
  kind: EntryKind;
  name: string;
}

export type FoundEntry = IndexEntry & EntryName;

export const KIND_LABELS: Record<EntryKind, string> = {
  function: 'Function',
  aggregate: 'Aggregate function',
  tableFunction: 'Table function',
  combinator: 'Combinator',
  type: 'Data type',
  tableEngine: 'Table engine',
  databaseEngine: 'Database engine',
  format: 'Format',
  setting: 'Setting',
  mergeTreeSetting: 'MergeTree setting',
  codec: 'Codec',
  skipIndex: 'Skip index',
};

const byName = new WeakMap<IndexEntry[], Map<string, IndexEntry>>();

/** The entry of the first of `kinds` that has the name. An exact spelling goes before one in another case. */
export function findEntry(index: ReferenceIndex, kinds: readonly EntryKind[], name: string): FoundEntry | undefined {
  for (const key of [name, ` ${name.toLowerCase()}`]) {
    for (const kind of kinds) {
      const entries = index.entries[kind];
      if (!byName.has(entries)) {
        const keyed = entries.flatMap((it) => [[it.name, it] as const, [` ${it.name.toLowerCase()}`, it] as const]);
        byName.set(entries, new Map(keyed));
      }
      const entry = byName.get(entries)!.get(key);
      if (entry) return { ...entry, kind };
    }
  }
  return undefined;
}

/** Which kinds each part of the docs site is about, and whether an anchor there names an entry or a part of one. */
const SITE_PARTS: { path: RegExp; kinds: EntryKind[]; anchorsAreEntries?: true }[] = [
  { path: /table-functions\//, kinds: ['tableFunction'] },
  { path: /combinators/, kinds: ['combinator'], anchorsAreEntries: true },
  { path: /functions\//, kinds: ['function', 'aggregate'], anchorsAreEntries: true },
  { path: /data-types\//, kinds: ['type'], anchorsAreEntries: true },
  { path: /table-engines\//, kinds: ['tableEngine'] },
  { path: /database-engines\//, kinds: ['databaseEngine'] },
  { path: /merge-tree-settings/, kinds: ['mergeTreeSetting'], anchorsAreEntries: true },
  { path: /\/settings\//, kinds: ['setting', 'mergeTreeSetting'], anchorsAreEntries: true },
  { path: /\/formats/, kinds: ['format'], anchorsAreEntries: true },
];

/** The entry that a link leads to, if the reference has it. One page may hold many, so the link's text counts too. */
export function entryOfLink(index: ReferenceIndex, href: string, label: string): FoundEntry | undefined {
  if (!href.startsWith(`${DOCS_SITE}/`)) return undefined;
  const [path = '', anchor] = href.split('#');
  const part = SITE_PARTS.find((candidate) => candidate.path.test(path));
  if (!part || (anchor && !part.anchorsAreEntries)) return undefined;
  const page = path.replace(/\/$/, '').split('/').at(-1)!;
  const names = [label.replace(/[`'*]|\(.*\)`?$/g, ''), anchor?.replace(/^-/, '') ?? page];
  // A page of types, such as that of the integers, is named after none of them.
  if (part.kinds[0] !== 'type') names.reverse();
  return names.map((name) => findEntry(index, part.kinds, name)).find(Boolean);
}

/** The entry for a type as the docs spell it: `Array(T)`, `const String`, `(U)Int*`. */
export function entryOfType(index: ReferenceIndex, type: string): FoundEntry | undefined {
  const family = /^(?:const )?(?:\(U\))?(\w+)(\*?)/.exec(type);
  return family ? findEntry(index, ['type'], family[1]! + (family[2] ? '64' : '')) : undefined;
}
