/** Few entries name their relatives, so the build adds those of the same category that are named and described most alike. */
import type { DocumentedEntry } from './model';
import { splitWords } from './text-search';

const WANTED_RELATIVES = 6;
const OPENING_CHARS = 100;

const wordsOf = ({ name, docs }: DocumentedEntry): string[] => [
  ...new Set(splitWords(`${name} ${docs.description.slice(0, OPENING_CHARS)}`)),
];

/** Tops up `docs.related` of each function, after the names that the docs give themselves. */
export function addRelated(entries: DocumentedEntry[]): void {
  const functions = entries
    .filter(({ kind }) => kind === 'function' || kind === 'aggregate')
    .map((entry) => ({ ...entry, words: wordsOf(entry) }));
  const counts = new Map<string, number>();
  for (const word of functions.flatMap(({ words }) => words)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rarity = (words: string[]): number =>
    words.reduce((sum, word) => sum + Math.log(functions.length / counts.get(word)!), 0);

  for (const { name, category, docs, words } of functions) {
    const given = docs.related ?? [];
    const alike = functions
      .filter((other) => other.category === category && other.name !== name && !given.includes(other.name))
      .map((other) => ({
        name: other.name,
        likeness: rarity(words.filter((word) => other.words.includes(word))) / rarity([...words, ...other.words]),
      }))
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, Math.max(0, WANTED_RELATIVES - given.length));
    if (alike.length > 0) docs.related = [...given, ...alike.map((other) => other.name)];
  }
}
