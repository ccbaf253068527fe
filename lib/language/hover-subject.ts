/** Tells which entry of the reference a term names, from where it stands. In the comments, `|` marks the term. */
import { findEntry, type EntryName } from '@/lib/reference/lookup';
import type { EntryKind } from '@/lib/reference/model';
import type { SqlDocument } from '@/lib/sql/document';
import { endsOperand } from '@/lib/sql/scope/clauses';
import type { Structure } from '@/lib/sql/scope/model';
import { readStructure } from '@/lib/sql/scope/structure';
import { insideOf, isName, touches, type Term } from '@/lib/sql/scope/terms';
import { excerptAt } from './completion/excerpt';
import type { EntrySource } from './entry';

/** A position among sibling terms, and that of the group around them. */
export interface Place {
  terms: readonly Term[];
  at: number;
  outer?: Place;
}

export interface CaretStatement {
  sql: string;
  /** Added to an offset in `sql`, it gives the offset in the document. */
  shift: number;
  offset: number;
  structure: Structure;
  /** The innermost group that holds the caret. */
  group?: Place;
  /** The name or string that the caret touches. */
  word?: Place;
}

const OPERATOR_WORDS = new Set(['IN', 'AND', 'OR', 'NOT', 'LIKE', 'ILIKE', 'MOD', 'DIV', 'EXISTS', 'ANY', 'VALUES']);
const BEFORE_TABLE_FUNCTION = new Set(['FUNCTION', 'DESCRIBE', 'DESC', 'TABLE']);
const DEFINES_COLUMNS = new Set(['CREATE', 'ALTER', 'ATTACH', 'REPLACE']);
const BEFORE_COLUMN = new Set([undefined, ',', 'COLUMN', 'EXISTS']);
const BEFORE_EXPRESSION = new Set(['SELECT', 'WITH', 'DISTINCT', 'DEFAULT', 'MATERIALIZED', 'ALIAS', 'TTL', 'NOT']);

export function statementAtCaret(document: SqlDocument, caret: number): CaretStatement {
  const { sql, shift } = excerptAt(document, caret);
  const offset = caret - shift;
  const structure = readStructure(sql);
  let [terms, group]: [readonly Term[], Place?] = [structure.terms];
  for (;;) {
    const at = terms.findIndex((term) => term.children && touches(insideOf(term), offset));
    if (at < 0) break;
    group = { terms, at, outer: group };
    terms = terms[at]!.children!;
  }
  const at = terms.findLastIndex((term) => (isName(term) || term.kind === 'string') && touches(term, offset));
  return { sql, shift, offset, structure, group, word: at < 0 ? undefined : { terms, at, outer: group } };
}

const keyAt = (place: Place | undefined, step: number): string | undefined => place?.terms[place.at + step]?.key;
const calleeOf = ({ outer }: Place): Place | undefined =>
  outer && outer.at > 0 && keyAt(outer, 0) === '(' ? { ...outer, at: outer.at - 1 } : undefined;

function isTypePlace(place: Place, structure: Structure): boolean {
  const [before, callee] = [keyAt(place, -1), calleeOf(place)];
  // x::|UInt8, {n:|UInt8}, CAST(x AS |UInt8)
  if (before === '::' || (before === ':' && keyAt(place.outer, 0) === '{')) return true;
  if (before === 'AS') return keyAt(callee, 0) === 'CAST';
  // Array(|UInt8) and Tuple(a |UInt8), but not Tuple(|date UInt8) nor AggregateFunction(|sum, UInt8)
  if (callee && !isName(place.terms[place.at + 1]) && isTypePlace(callee, structure)) return true;
  // CREATE TABLE t (a |UInt8), ALTER TABLE t ADD COLUMN a |UInt8
  const followsName = isName(place.terms[place.at - 1]) && !BEFORE_EXPRESSION.has(before!);
  const startsColumn = BEFORE_COLUMN.has(keyAt(place, -2)) && (!!place.outer || place.at > 2);
  return DEFINES_COLUMNS.has(structure.terms[0]!.key) && followsName && startsColumn;
}

/** SETTINGS a = 1, |b = 2; SET |a = 1; but not ALTER TABLE t UPDATE |a = 1 */
function isSettingPlace(place: Place): boolean {
  const opens = (term: Term, at: number): boolean => /^SETTINGS?$/.test(term.key) || (term.key === 'SET' && at === 0);
  const opener = place.terms.findLastIndex((term, at) => at < place.at && opens(term, at));
  if (opener < 0) return false;
  return opener === place.at - 1 || (keyAt(place, -1) === ',' && keyAt(place, 1) === '=');
}

function kindsAt(place: Place, structure: Structure): EntryKind[] {
  const [before, callee] = [keyAt(place, -1), keyAt(calleeOf(place), 0)];
  if (before === 'FORMAT') return ['format'];
  if (before === 'ENGINE' || (before === '=' && keyAt(place, -2) === 'ENGINE'))
    return [structure.terms[1]?.key === 'DATABASE' ? 'databaseEngine' : 'tableEngine'];
  if (isSettingPlace(place)) return ['setting', 'mergeTreeSetting'];
  if (callee === 'CODEC') return ['codec'];
  if (isTypePlace(place, structure)) return ['type'];
  return before === 'TYPE' ? ['skipIndex'] : [];
}

function isTableFunctionPlace(place: Place, structure: Structure): boolean {
  const { start } = place.terms[place.at]!;
  const sources = structure.selects.flatMap((select) => select.sources);
  return (
    BEFORE_TABLE_FUNCTION.has(keyAt(place, -1) ?? '') ||
    sources.some((source) => source.kind === 'function' && source.name.start === start)
  );
}

function calledAt(place: Place, structure: Structure, { functions }: EntrySource): EntryName | undefined {
  const [term, next] = [place.terms[place.at]!, place.terms[place.at + 1]];
  const namesAggregate = place.at === 0 && /^(?:SIMPLE)?AGGREGATEFUNCTION$/.test(keyAt(calleeOf(place), 0) ?? '');
  if (next?.key !== '(' && !namesAggregate) return undefined;
  // INSERT INTO |log (a), db.|log (a), x |IN (1), |NOT (x)
  if (['.', 'INTO', 'VIEW', 'EXISTS'].includes(keyAt(place, -1) ?? '')) return undefined;
  if (keyAt(place, -1) === 'TABLE' && DEFINES_COLUMNS.has(structure.terms[0]!.key)) return undefined;
  if (OPERATOR_WORDS.has(term.key) && (endsOperand(place.terms, place.at - 1) || next?.start !== term.end))
    return undefined;
  const found = isTableFunctionPlace(place, structure)
    ? functions.resolveTableFunction(term.text)
    : (functions.resolveFunction(term.text) ?? functions.resolveTableFunction(term.text));
  return found && { kind: found.entry.kind, name: found.name };
}

/** CAST(x, |'UInt8') and file('a.csv', |'CSV') */
function quotedAt(place: Place, structure: Structure, { index }: EntrySource): EntryName | undefined {
  const [{ text }, callee] = [place.terms[place.at]!, calleeOf(place)];
  if (!callee) return undefined;
  if (keyAt(callee, 0)!.includes('CAST') && place.at > 0) return findEntry(index, ['type'], text.split('(')[0]!);
  const format = isTableFunctionPlace(callee, structure) ? findEntry(index, ['format'], text) : undefined;
  return format?.name === text ? format : undefined;
}

export function entryAt(place: Place, structure: Structure, source: EntrySource): EntryName | undefined {
  const term = place.terms[place.at];
  if (term?.kind === 'string') return quotedAt(place, structure, source);
  if (!isName(term)) return undefined;
  return findEntry(source.index, kindsAt(place, structure), term!.text) ?? calledAt(place, structure, source);
}
