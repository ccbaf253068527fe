import { findEntry, type FoundEntry } from '@/lib/reference/lookup';
import type { EntryKind } from '@/lib/reference/model';
import type { TextSearch } from '@/lib/reference/text-search';
import { Fit, matchName } from './completion/match-name';
import type { EntrySource } from './entry';

const FUNCTION_KINDS: EntryKind[] = ['function', 'aggregate', 'tableFunction'];

/** The entries of every kind whose name fits `text`, best first. With no text, the most used functions lead. */
function searchEntries({ index, functions }: EntrySource, text: string): FoundEntry[] {
  const typed = text.replace(/[\s()-]/g, '');
  const others = (Object.keys(index.entries) as EntryKind[])
    .filter((kind) => !FUNCTION_KINDS.includes(kind))
    .flatMap((kind) => index.entries[kind].map((entry) => ({ ...entry, kind })));
  const matches = [...functions.functions, ...functions.tableFunctions, ...others]
    .flatMap((entry) => {
      const fit = matchName(typed, entry.name);
      return fit === undefined ? [] : [{ entry, fit }];
    })
    .sort(
      (a, b) =>
        Number(b.entry.name === typed) - Number(a.entry.name === typed) ||
        a.fit - b.fit ||
        (b.entry.uses ?? 0) - (a.entry.uses ?? 0) ||
        a.entry.name.length - b.entry.name.length,
    )
    .map((match): FoundEntry => match.entry);
  const combined = functions.resolveFunction(typed);
  if (!combined?.combinators.length) return matches;
  return [{ kind: 'aggregate', name: combined.name, signature: combined.signature }, ...matches];
}

/** By name and by what an entry does. Until `texts` has loaded, by name alone. */
export function searchReference(source: EntrySource, texts: TextSearch | undefined, text: string): FoundEntry[] {
  const named = searchEntries(source, text);
  const typed = text.replace(/[\s()-]/g, '');
  // One word may be the start of a name, or its initials. Several describe a task, unless they begin a name.
  const worstFit = /\S\s+\S/.test(text) ? Fit.prefix : Fit.humps;
  const leading = named.filter(({ name }) => (matchName(typed, name) ?? Infinity) <= worstFit);
  const described = (texts?.search(text) ?? []).flatMap(
    ({ kind, name }) => findEntry(source.index, [kind], name) ?? [],
  );
  return [...new Map([...leading, ...described, ...named].map((it) => [`${it.kind}:${it.name}`, it])).values()];
}
