/** Splits a step's filter into the conditions that rules and index candidates reason about. */
import { codeTokens, type WrittenToken } from '@/lib/sql/lexer';
import { unquote } from '@/lib/sql/quote';
import { readableExpression } from '../expression';

export interface Condition {
  sql: string;
  /** Every name in it that is not a function's. */
  columns: string[];
  /** Present when it compares something with constants in a way that an index could serve. */
  test?: Test;
  /** The alternatives of an OR. */
  branches?: Condition[];
}

export interface Test {
  kind: 'equals' | 'range' | 'prefix' | 'substring' | 'token' | 'element';
  /** What is compared, as SQL. */
  subject: string;
  /** Present when the subject is a bare column. */
  column?: string;
  /** What it is compared with, as SQL. */
  value: string;
}

const OPERATOR_KINDS = new Map<string, Test['kind']>([
  ['=', 'equals'],
  ['IN', 'equals'],
  ['<', 'range'],
  ['<=', 'range'],
  ['>', 'range'],
  ['>=', 'range'],
  ['LIKE', 'prefix'],
]);

const FUNCTION_KINDS = new Map<string, Test['kind']>([
  ['startsWith', 'prefix'],
  ['endsWith', 'substring'],
  ['match', 'substring'],
  ['multiSearchAny', 'substring'],
  ['hasToken', 'token'],
  ['has', 'element'],
  ['hasAny', 'element'],
  ['hasAll', 'element'],
]);

const KEYWORDS = new Set(['AND', 'OR', 'NOT', 'IN', 'LIKE', 'ILIKE', 'IS', 'NULL', 'true', 'false', 'inf', 'nan']);

/** Filters that the engine adds by itself, for a join or a top-N sort. The text tree calls the first kind "RF1". */
const ENGINE_FILTER = /^(?:runtimeFilter|topKFilter|RF\d+)\(/;

/** Brackets nested deeper than this are left whole. */
const MAX_NESTING = 16;

/** The conditions that must all hold, without those that the engine added. */
export function readConditions(filter: string): Condition[] {
  const sql = readableExpression(filter);
  const text = (words: WrittenToken[]) => (words.length > 0 ? sql.slice(words[0]!.start, words.at(-1)!.end) : '');

  function flatten(words: WrittenToken[], operator: 'AND' | 'OR', nesting: number): WrittenToken[][] {
    const bare = withoutBrackets(words);
    const pieces = split(bare, operator);
    const isLooser = operator === 'AND' && split(bare, 'OR').length > 1;
    if (pieces.length === 1 || isLooser || nesting > MAX_NESTING) return [bare];
    return pieces.flatMap((piece) => flatten(piece, operator, nesting + 1));
  }

  function readTest(words: WrittenToken[]): Test | undefined {
    const test = (
      kind: Test['kind'] | undefined,
      subject: WrittenToken[] = [],
      value: WrittenToken[] = [],
    ): Test | undefined => {
      const columns = namesIn(subject);
      if (!kind || columns.length === 0 || value.length === 0 || namesIn(value).length > 0) return undefined;
      return {
        kind,
        subject: text(subject),
        column: subject.length === 1 ? columns[0] : undefined,
        value: text(value),
      };
    };
    if (split(words, 'NOT').length > 1 || split(words, 'AND').length > 1) return undefined;
    for (const [operator, kind] of OPERATOR_KINDS) {
      const [left, right] = split(words, operator);
      if (!right) continue;
      if (operator === 'LIKE') return test(/^'[%_]/.test(text(right)) ? 'substring' : kind, left, right);
      return test(kind, left, right) ?? (operator === 'IN' ? undefined : test(kind, right, left));
    }
    const inside = words.slice(1);
    if (withoutBrackets(inside) === inside) return undefined;
    const [subject, value] = split(withoutBrackets(inside), ',');
    return test(FUNCTION_KINDS.get(words[0]!.text), subject, value);
  }

  function readCondition(words: WrittenToken[], isBranch: boolean): Condition {
    const condition = { sql: text(words), columns: namesIn(words) };
    const branches = isBranch ? [] : flatten(words, 'OR', 0);
    return branches.length > 1
      ? { ...condition, branches: branches.map((branch) => readCondition(branch, true)) }
      : { ...condition, test: readTest(words) };
  }

  return flatten(codeTokens(sql), 'AND', 0)
    .map((words) => readCondition(words, false))
    .filter((condition) => condition.columns.length > 0 && !ENGINE_FILTER.test(condition.sql));
}

/** The conditions as one piece of SQL. */
export function joinConditions(conditions: Condition[]): string {
  return conditions.map(({ sql, branches }) => (branches && conditions.length > 1 ? `(${sql})` : sql)).join(' AND ');
}

/** The names of the columns that a piece of SQL uses. */
export function columnsIn(sql: string): string[] {
  return namesIn(codeTokens(sql));
}

/** The items of a comma-separated list, such as a table's key. */
export function listItems(sql: string): string[] {
  return split(withoutBrackets(codeTokens(sql)), ',')
    .filter((item) => item.length > 0)
    .map((item) => sql.slice(item[0]!.start, item.at(-1)!.end));
}

function namesIn(words: WrittenToken[]): string[] {
  const names = words.flatMap(({ kind, text }, index) => {
    if (kind === 'quotedIdentifier') return unquote(text);
    return kind === 'word' && !KEYWORDS.has(text) && words[index + 1]?.text !== '(' ? text : [];
  });
  return [...new Set(names)];
}

function depthChange({ text }: WrittenToken): number {
  return Number(text === '(' || text === '[') - Number(text === ')' || text === ']');
}

/** Splits at a separator that is outside all brackets. */
function split(words: WrittenToken[], separator: string): WrittenToken[][] {
  const pieces: WrittenToken[][] = [[]];
  let depth = 0;
  for (const word of words) {
    depth += depthChange(word);
    if (depth === 0 && word.text === separator) pieces.push([]);
    else pieces.at(-1)!.push(word);
  }
  return pieces;
}

/** Drops a pair of brackets around the whole; gives the same array when there is none. */
function withoutBrackets(words: WrittenToken[]): WrittenToken[] {
  if (words[0]?.text !== '(') return words;
  let depth = 0;
  const close = words.findIndex((word) => (depth += depthChange(word)) === 0);
  return close === words.length - 1 ? words.slice(1, -1) : words;
}
