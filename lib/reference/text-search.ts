/** Search by what an entry does. The build makes the index; docs/functions.md says how well it ranks. */
import MiniSearch, { type AsPlainObject, type Options } from 'minisearch';
import { stemmer } from 'stemmer';
import { clip } from '@/lib/text/clip';
import type { EntryName } from './lookup';
import type { DocumentedEntry, EntryKind } from './model';

export const TEXT_INDEX_PATH = 'search.json';

const MAX_SUMMARY_CHARS = 180;
const MAX_TEXT_CHARS = 700;
const FIELD_BOOSTS = { name: 2, summary: 1.5, text: 0.5, category: 0.7 };
const SYNONYM_WEIGHT = 0.7;
/** Someone who describes a task most likely wants a function, and a common one. */
const KIND_WEIGHTS: Partial<Record<EntryKind, number>> = { function: 1, aggregate: 1, tableFunction: 0.7 };
const OTHER_KIND_WEIGHT = 0.4;
const USE_WEIGHT = 0.12;
/** For a name that holds nothing but what was asked for: `uniq` goes before `uniqThetaUnion`. */
const WHOLE_NAME_BONUS = 0.3;

const STOP_WORDS = new Set(
  'a an and are as at be by can do does for from get how i in into is it its my of on or that the this to two using what which with'.split(
    ' ',
  ),
);
/** Everyday words, and the words that the reference has for them. */
const EVERYDAY_WORDS: Record<string, string> = {
  'duplicate dedupe deduplicate unique distinct': 'distinct uniq unique',
  'between difference': 'diff difference',
  'text word': 'string',
  'comma delimiter separator character letter': 'char separator',
  list: 'array',
  'item value': 'element',
  'join combine glue merge': 'concat concatenate',
  'remove strip delete': 'remove trim cut',
  'space whitespace': 'whitespace',
  'average mean': 'avg',
  'biggest largest highest maximum latest': 'max greatest',
  'smallest lowest minimum earliest': 'min least',
  total: 'sum',
  'contain include': 'has contain',
  'find search locate': 'position index search',
  'size long many': 'length count',
  'common frequent popular': 'top frequent',
  percentile: 'quantile',
  'regex regexp pattern': 'regexp regular',
  'missing empty': 'null empty',
  'fallback default': 'alternative default',
  order: 'sort',
  'uppercase capital': 'upper',
  lowercase: 'lower',
  current: 'now',
  'host hostname': 'domain',
  read: 'parse extract',
  'begin beginning': 'start',
  random: 'rand',
  keep: 'filter',
  human: 'readable',
  'explode unnest': 'unfold',
  collect: 'group',
  'coordinates place gps': 'geo longitude latitude',
};
const SYNONYMS = new Map(
  Object.entries(EVERYDAY_WORDS).flatMap(([everyday, used]) =>
    everyday.split(' ').map((word) => [stemmer(word), used.split(' ').map(stemmer)] as const),
  ),
);

/** In lower case, with names taken apart: `toStartOfISOYear` gives to, start, of, iso, year. */
export function splitWords(text: string): string[] {
  return (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

const termsOf = (text: string): string[] =>
  splitWords(text)
    .filter((word) => !STOP_WORDS.has(word))
    .map(stemmer);

const OPTIONS: Options = {
  fields: Object.keys(FIELD_BOOSTS),
  storeFields: ['summary', 'weight'],
  tokenize: termsOf,
  // A query is made of terms, and a stem must not be stemmed again.
  searchOptions: { boost: FIELD_BOOSTS, tokenize: (term) => [term] },
};

function plainText(markdown: string): string {
  return markdown
    .replace(/```[^]*?```|^#.*$/gm, ' ')
    .replace(/\]\([^()\s]*\)/g, '')
    .replace(/[`*[\]]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function buildTextIndex(entries: DocumentedEntry[]): AsPlainObject {
  const index = new MiniSearch(OPTIONS);
  for (const { kind, name, category, uses = 0, docs } of entries) {
    const prose = plainText(docs.description);
    const [sentence = ''] = prose.split(/(?<!\b(?:e\.g|i\.e)\.)(?<=\.) /);
    const isFunction = kind in KIND_WEIGHTS;
    const more = [prose.slice(sentence.length, MAX_TEXT_CHARS), plainText(docs.returns?.description ?? '')];
    const weight = (KIND_WEIGHTS[kind] ?? OTHER_KIND_WEIGHT) * (1 + USE_WEIGHT * Math.log1p(uses));
    index.add({
      id: `${kind}:${name}`,
      name,
      summary: clip(sentence, MAX_SUMMARY_CHARS),
      text: isFunction
        ? [...more, ...(docs.aliases ?? []), ...(docs.examples ?? []).map((it) => it.title)].join(' ')
        : '',
      category,
      weight: category === 'Internal' ? OTHER_KIND_WEIGHT : Number(weight.toFixed(2)),
    });
  }
  return index.toJSON();
}

export interface TextSearch {
  /** Best first. */
  search(text: string): EntryName[];
  /** The first sentence of an entry that is no alias, as plain text. */
  summary(entry: EntryName): string | undefined;
}

export function openTextSearch(stored: AsPlainObject): TextSearch {
  const index = MiniSearch.loadJS(stored, OPTIONS);
  /** A word counts once for an entry: by itself or by its best synonym. */
  const scoresOf = (term: string): Map<string, number> => {
    const scores = new Map<string, number>();
    for (const query of new Set([term, ...(SYNONYMS.get(term) ?? [])])) {
      for (const { id, score, weight } of index.search(query)) {
        scores.set(id, Math.max(scores.get(id) ?? 0, score * weight * (query === term ? 1 : SYNONYM_WEIGHT)));
      }
    }
    return scores;
  };
  return {
    search(text) {
      const terms = [...new Set(termsOf(text))];
      const meant = new Set(terms.flatMap((term) => [term, ...(SYNONYMS.get(term) ?? [])]));
      const words = terms.map(scoresOf);
      const ranked = [...new Set(words.flatMap((scores) => [...scores.keys()]))].map((id) => {
        const [kind, name] = id.split(':') as [EntryKind, string];
        // The root favours an entry that answers every word over one that repeats a single word.
        const score = words.reduce((sum, scores) => sum + Math.sqrt(scores.get(id) ?? 0), 0);
        const nameTerms = termsOf(name);
        const share = nameTerms.filter((term) => meant.has(term)).length / (nameTerms.length || 1);
        return { kind, name, score: score * (1 + WHOLE_NAME_BONUS * share ** 2) };
      });
      return ranked.sort((a, b) => b.score - a.score).map(({ kind, name }) => ({ kind, name }));
    },
    summary: ({ kind, name }) => index.getStoredFields(`${kind}:${name}`)?.summary as string | undefined,
  };
}
