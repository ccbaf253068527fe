/** The reference page's addresses, and the groups that it lists entries in. */
import { findEntry, KIND_LABELS, type EntryName, type FoundEntry } from './lookup';
import type { EntryKind, ReferenceIndex } from './model';

const KINDS = Object.keys(KIND_LABELS) as EntryKind[];
const isFunction = (kind: EntryKind): boolean => kind === 'function' || kind === 'aggregate';
const address = (params: Record<string, string>): string => `/functions/?${new URLSearchParams(params)}`;

export function entryAddress({ kind, name }: EntryName): string {
  return address(isFunction(kind) ? { name } : { name, kind });
}

export function searchAddress(text: string): string {
  return address({ q: text });
}

/** Without a kind, a function goes first. A name that is not listed may still be an aggregate with combinators. */
export function entryNamed(index: ReferenceIndex, name: string, kind: string | null): EntryName {
  const asked = KINDS.find((it) => it === kind);
  return { name, kind: asked ?? findEntry(index, KINDS, name)?.kind ?? 'function' };
}

export interface Group {
  title: string;
  address: string;
  holdsFunctions: boolean;
  /** By name, without aliases. */
  entries: FoundEntry[];
}

/** The functions by category, then a group for each other kind. */
export function groupsOf(index: ReferenceIndex): Group[] {
  const groups = new Map<string, Group>();
  for (const kind of KINDS) {
    for (const entry of index.entries[kind].filter(({ aliasOf }) => !aliasOf)) {
      const holdsFunctions = isFunction(kind);
      const category = entry.category ?? 'Other';
      const title = holdsFunctions ? category : KIND_LABELS[kind].replace(/x$/, 'xe') + 's';
      const at = address(holdsFunctions ? { category } : { kind });
      if (!groups.has(at)) groups.set(at, { title, address: at, holdsFunctions, entries: [] });
      groups.get(at)!.entries.push({ ...entry, kind });
    }
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const { entries } of groups.values()) entries.sort((a, b) => compare(a.name, b.name));
  return [...groups.values()].sort((a, b) => +b.holdsFunctions - +a.holdsFunctions || compare(a.title, b.title));
}

export function groupAt(groups: Group[], category: string | null, kind: string | null): Group | undefined {
  const at = address(category === null ? { kind: kind ?? '' } : { category });
  return groups.find((group) => group.address === at);
}
