/** Completion: classify the caret, then offer the candidates of that place. */
import type { Lookup } from '@/lib/catalog/catalog';
import type { SqlDocument } from '@/lib/sql/document';
import { KEYWORDS } from '@/lib/sql/keywords';
import type { Range } from '@/lib/sql/lexer';
import { Resolver, type Scope } from '@/lib/sql/scope/scope';
import { definedColumns } from '@/lib/sql/scope/script-state';
import { contextAt, schemaOf, type LanguageContext } from '../service';
import { readCaret, type Caret } from './caret';
import { offerEntries } from './entries';
import { EVERYDAY_FUNCTIONS } from './everyday-functions';
import { excerptAt } from './excerpt';
import { offerCombined, offerFunctions, type FunctionRequest } from './function-completion';
import { Fit, humpsOf } from './match-name';
import { offerColumns, offerDatabases, offerForeignTables, offerMembers, offerTables } from './names';
import { placeOf, type Place } from './place';
import { Suggestions, WEIGHT, type Suggestion } from './suggestions';
import { offerValues } from './values';

export interface Completion {
  wants: Place['wants'];
  /** What a suggestion replaces. */
  range: Range;
  /** Best first. */
  suggestions: Suggestion[];
  /** The word reads as the first suggestion half typed, not as a finished name, so Enter may accept it. */
  isConfident: boolean;
  /** Answers that the engine still owes. When they have come, there is more to offer. */
  pending: Promise<unknown>[];
}

const MIN_CONFIDENT_LETTERS = 3;
/** Enough to see the `(` or the `=` after a name. */
const LOOKAHEAD_CHARS = 8;
const KEYWORD_STEP = 0.1;

function watched(catalog: LanguageContext['catalog'], pending: Promise<unknown>[]): LanguageContext['catalog'] {
  const watch = <T>(lookup: Lookup<T>): Lookup<T> => {
    if (lookup.loading) pending.push(lookup.settled);
    return lookup;
  };
  return {
    databases: () => watch(catalog.databases()),
    tables: (database) => watch(catalog.tables(database)),
    columns: (database, table) => watch(catalog.columns(database, table)),
  };
}

function scopeAt(sql: string, { structure, word }: Caret, { wants }: Place, context: LanguageContext): Scope {
  const schema = schemaOf(context);
  const columns: typeof schema.columns = (database, table) => {
    // Naming a table takes no columns, and `_` stands in for a name that is being typed.
    if ((wants !== 'expression' && wants !== 'column') || table === '_') return undefined;
    // CREATE TABLE t (a Date) ORDER BY |
    const isOwn = !structure.query && table === structure.target?.table.text;
    const known = (isOwn ? definedColumns(sql, schema) : undefined) ?? schema.columns(database, table);
    // After an ALTER in the script the columns are uncertain, but the stored ones are still worth offering.
    const stored = known ?? context.catalog.columns(database ?? schema.database, table).value;
    return stored?.length ? stored : undefined;
  };
  return new Resolver(structure, { ...schema, columns }).scopeAt(word.start);
}

function offerNames(
  list: Suggestions,
  { wants }: Place,
  scope: Scope,
  context: LanguageContext,
  request: FunctionRequest,
  following: string,
): void {
  const { qualifier, quote, word } = request.caret;
  const { functions, tableFunctions } = context.functions;
  if (wants === 'expression' || wants === 'column') {
    if (qualifier.length > 0) return offerMembers(list, scope, qualifier);
    offerColumns(list, scope, word.start, wants === 'expression');
    if (wants === 'column' || quote) return;
    const created = context.state.functions.filter((name) => !context.functions.resolveFunction(name));
    offerFunctions(
      list,
      [...functions, ...created.map((name) => ({ name, kind: 'function', origin: 'user' }) as const)],
      request,
    );
    offerCombined(list, request);
  } else if (wants === 'source' || wants === 'table') {
    offerTables(list, context, scope, qualifier.at(-1));
    if (qualifier.length > 0) return;
    offerDatabases(list, context, following.startsWith('.') ? '' : '.');
    offerForeignTables(list, context);
    if (wants === 'source' && !quote) offerFunctions(list, tableFunctions, request);
  } else if (wants === 'database') offerDatabases(list, context, '');
  else if (wants === 'aggregate')
    offerFunctions(
      list,
      functions.filter(({ kind }) => kind === 'aggregate'),
      { ...request, isNameOnly: true },
    );
  else if (wants !== 'keyword') offerEntries(list, context.index, wants, following);
}

/** `date` is more likely a column than the start of `dateDiff`, and `Title` than that of any function. */
function looksUnfinished(best: Suggestion & { fit: Fit }, { typed, qualifier, quote, structure }: Caret): boolean {
  const isSpeltOut =
    KEYWORDS.has(typed.toUpperCase()) || best.label.toUpperCase().split(' ')[0] === typed.toUpperCase();
  if (qualifier.length > 0 || quote) return best.label !== typed;
  if (isSpeltOut || typed.length < MIN_CONFIDENT_LETTERS || best.fit > Fit.humps) return false;
  if (best.kind !== 'function' && best.kind !== 'aggregate') return best.kind !== 'keyword' || best.fit === Fit.prefix;
  const isUsedAsName = structure.selects.some((select) => select.names.some(({ path }) => path[0]!.text === typed));
  return !isUsedAsName && typed[0] === best.label[0] && typed.toLowerCase() !== humpsOf(best.label)[0];
}

/** What fits at `offset`. It reads the one statement there. Undefined in comments, numbers and inline data. */
export function complete(
  base: LanguageContext,
  document: SqlDocument,
  offset: number,
  everyday = EVERYDAY_FUNCTIONS,
): Completion | undefined {
  const { sql, start, shift } = excerptAt(document, offset);
  const caret = readCaret(sql, offset - shift);
  if (!caret) return undefined;
  const place = placeOf(caret);
  const { word, typed, quote, qualifier } = caret;

  const pending: Promise<unknown>[] = [];
  const context = { ...contextAt(base, document, start + 1), catalog: watched(base.catalog, pending) };
  const scope = scopeAt(sql, caret, place, context);
  const list = new Suggestions(typed);
  const following = sql.slice(word.end, word.end + LOOKAHEAD_CHARS);
  if (quote !== 'name' && qualifier.length === 0) offerValues(list, caret, scope, context, pending);
  if (quote !== 'string') {
    const isNameOnly = word.end > word.start && following.startsWith('(');
    offerNames(list, place, scope, context, { functions: context.functions, caret, everyday, isNameOnly }, following);
  }
  for (const [rank, label] of (quote || qualifier.length > 0 ? [] : (place.keywords ?? [])).entries())
    list.offer(label, WEIGHT.keyword - KEYWORD_STEP * rank, () => ({
      label,
      kind: 'keyword',
      insert: { before: label },
    }));

  const suggestions = list.ranked();
  const isConfident = suggestions[0] !== undefined && looksUnfinished(suggestions[0], caret);
  return {
    wants: place.wants,
    range: { start: shift + word.start, end: shift + word.end },
    suggestions,
    isConfident,
    pending,
  };
}
