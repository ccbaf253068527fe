import type { IndexEntry, ReferenceIndex } from '@/lib/reference/model';
import type { Range } from '@/lib/sql/lexer';
import { expressionAt } from './caret';
import { Fit, humpsOf, matchName } from './match-name';

export interface FunctionSuggestion {
  kind: 'function' | 'aggregate';
  entry: IndexEntry;
  /** What goes before and after the caret in place of the word. */
  insert: { before: string; after: string };
}

export interface FunctionCompletion {
  /** The word that a suggestion replaces. */
  range: Range;
  /** Best first. */
  suggestions: FunctionSuggestion[];
  /** The word reads as the first suggestion half typed, not as a finished name, so Enter may accept it. */
  isConfident: boolean;
}

const MIN_CONFIDENT_LETTERS = 3;

function isInternal(entry: IndexEntry): boolean {
  return entry.name.startsWith('_') || entry.category === 'Internal';
}

function insertion(entry: IndexEntry, hasParenthesis: boolean): FunctionSuggestion['insert'] {
  if (hasParenthesis) return { before: entry.name, after: '' };
  const takesNothing = /^\w+\(\)$/.test(entry.signature ?? '');
  return takesNothing ? { before: `${entry.name}()`, after: '' } : { before: `${entry.name}(`, after: ')' };
}

/** `date` is more likely a column than the start of `dateDiff`, and `Title` than that of any function. */
function looksUnfinished(typed: string, name: string, fit: Fit): boolean {
  const isWholeWord = typed.toLowerCase() === humpsOf(name)[0];
  return fit <= Fit.humps && typed.length >= MIN_CONFIDENT_LETTERS && typed[0] === name[0] && !isWholeWord;
}

/** The functions that fit the word at `offset`, or undefined where no function belongs. */
export function completeFunctions(text: string, offset: number, index: ReferenceIndex): FunctionCompletion | undefined {
  const caret = expressionAt(text, offset);
  if (!caret) return undefined;
  const { word, typed } = caret;

  const matches = (['function', 'aggregate'] as const)
    .flatMap((kind) =>
      index.entries[kind].flatMap((entry) => {
        const fit = matchName(typed, entry.name);
        return fit === undefined ? [] : [{ kind, entry, fit }];
      }),
    )
    .sort(
      (a, b) =>
        Number(isInternal(a.entry)) - Number(isInternal(b.entry)) ||
        a.fit - b.fit ||
        Number(b.entry.name[0] === typed[0]) - Number(a.entry.name[0] === typed[0]) ||
        (b.entry.uses ?? 0) - (a.entry.uses ?? 0) ||
        a.entry.name.length - b.entry.name.length,
    );

  const best = matches[0];
  const hasParenthesis = word.end > word.start && text[word.end] === '(';
  return {
    range: word,
    suggestions: matches.map(({ kind, entry }) => ({ kind, entry, insert: insertion(entry, hasParenthesis) })),
    isConfident: best !== undefined && !caret.isKnownWord && looksUnfinished(typed, best.entry.name, best.fit),
  };
}
