import type { FunctionEntry, FunctionTable, ResolvedFunction } from '../functions';
import { ownerOf, type Caret } from './caret';
import { WEIGHT, type Suggestion, type Suggestions } from './suggestions';

const PER_DOUBLING_OF_USES = 4;
const BONUS = { everyday: 14, userDefined: 20, calledHere: 18, sameCategory: 8, alias: -8, perLetter: -0.2 };
const COMMON_COMBINATORS = ['If', 'State', 'Merge', 'Array', 'Distinct', 'OrNull'];

export interface FunctionRequest {
  functions: FunctionTable;
  caret: Caret;
  everyday: ReadonlySet<string>;
  /** A parenthesis follows already, or none is wanted. */
  isNameOnly: boolean;
}

function insertion(name: string, kind: FunctionEntry['kind'], signature = ''): Suggestion['insert'] {
  // A table function's first form may be its bare one: `numbers()`.
  if (kind !== 'tableFunction' && /^\w+\(\)$/.test(signature)) return { before: `${name}()` };
  const needsParameters = /^\w+\([^[)][^)]*\)\(/.test(signature);
  return { before: `${name}(`, after: needsParameters ? ')()' : ')' };
}

function toSuggestion({ name, entry, signature, combinators }: ResolvedFunction, isNameOnly: boolean): Suggestion {
  const origin = { reference: entry.category, server: 'on this server', user: 'user-defined' }[entry.origin];
  return {
    label: name,
    kind: entry.kind,
    detail: entry.missing ? 'not on this server' : origin,
    insert: isNameOnly ? { before: name } : insertion(name, entry.kind, signature),
    docs: entry.origin === 'reference' ? { kind: entry.kind, entry } : undefined,
    note: combinators.length > 0 ? signature : entry.definition,
    missing: entry.missing,
  };
}

function weigher({ functions, caret, everyday }: FunctionRequest): (entry: FunctionEntry, name: string) => number {
  const called = new Set(caret.structure.selects.flatMap((select) => select.calls.map((call) => call.name.text)));
  const category = functions.resolveFunction(ownerOf(caret.level)?.text ?? '')?.entry.category;
  return (entry, name) =>
    (name.startsWith('_') || entry.category === 'Internal' ? 2 * WEIGHT.buried : entry.missing ? WEIGHT.buried : 0) +
    (name === entry.name ? PER_DOUBLING_OF_USES * Math.log2(1 + (entry.uses ?? 0)) : 0) +
    (everyday.has(name) ? BONUS.everyday : 0) +
    (entry.origin === 'user' ? BONUS.userDefined : 0) +
    (called.has(name) ? BONUS.calledHere : 0) +
    (category && entry.category === category ? BONUS.sameCategory : 0) +
    (entry.aliasOf ? BONUS.alias : 0) +
    BONUS.perLetter * name.length;
}

/** For `uniqArraySt`: the aggregate with the combinators typed in full, and each that may come next. */
function combinedNames(typed: string, stem: string, combinators: string[]): string[] {
  const lower = typed.toLowerCase();
  const next = combinators.filter((combinator) => !stem.endsWith(combinator)).map((combinator) => stem + combinator);
  const typedInFull = next.find((name) => lower.startsWith(name.toLowerCase()));
  return typedInFull ? [...next, ...combinedNames(typed, typedInFull, combinators)] : next;
}

export function offerFunctions(list: Suggestions, entries: readonly FunctionEntry[], request: FunctionRequest): void {
  const weigh = weigher(request);
  for (const entry of entries) {
    const { name, signature } = entry;
    list.offer(name, weigh(entry, name), () =>
      toSuggestion({ name, entry, signature, combinators: [] }, request.isNameOnly),
    );
  }
}

/** Aggregates with combinators: the everyday ones always, the rest once the aggregate's name is typed. */
export function offerCombined(list: Suggestions, request: FunctionRequest): void {
  const { functions, everyday, isNameOnly } = request;
  const weigh = weigher(request);
  const lower = list.typed.toLowerCase();
  const stems = functions.functions.filter(
    (entry) => entry.kind === 'aggregate' && lower.startsWith(entry.name.toLowerCase()),
  );
  const names = stems.flatMap((entry) => combinedNames(list.typed, entry.name, functions.combinators));
  for (const name of new Set([...[...everyday].filter((it) => it.endsWith('If')), ...names])) {
    const resolved = functions.resolveFunction(name);
    const last = resolved?.combinators.at(-1);
    if (!resolved || !last || resolved.name !== name) continue;
    const weight = weigh(resolved.entry, name) + (COMMON_COMBINATORS.includes(last) ? 0 : BONUS.alias);
    list.offer(name, weight, () => toSuggestion(resolved, isNameOnly));
  }
}
