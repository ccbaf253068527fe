/** Finds the names, calls, aliases, lambdas and subqueries in a SELECT's expressions. */
import { KEYWORDS, RESERVED_WORDS, SOFT_KEYWORDS } from '../keywords';
import { BEFORE_OPERAND, endsOperand } from './clauses';
import type { Item, Select } from './model';
import { insideOf, isName, isSubquery, rangeOf, readPath, splitList, type Term } from './terms';

const LITERAL_WORDS = new Set(['NULL', 'TRUE', 'FALSE', 'INF', 'NAN', 'INFINITY']);
const UNIT = /^(?:(?:NANO|MICRO|MILLI)?SECOND|MINUTE|HOUR|DAY|WEEK|MONTH|QUARTER|YEAR)S?$/;
/** Their first argument may be a bare word that is no column: `dateDiff(dd, a, b)`, `dictGet(db.dict, ...)`. */
const TAKES_BARE_WORD = /^(?:EXTRACT|(?:DATE|TIMESTAMP)_?(?:ADD|SUB|DIFF)|DICT\w+|JOINGET\w*|APPLY|EXCEPT|OVER|AS)$/;
const TAKES_TABLE = /^(?:GLOBAL)?(?:NOT)?(?:NULL)?IN$/;
const CALLABLE_KEYWORDS = new Set('ANY ARRAY CAST FORMAT GROUPING LEFT MOD RIGHT'.split(' '));
const STAR_MODIFIERS = new Set(['EXCEPT', 'REPLACE', 'APPLY', 'LIKE', 'ILIKE']);

function readStar(terms: Term[]): Item['star'] {
  const qualifier = terms[0]!.key === 'COLUMNS' ? [] : readPath(terms, 0).map((name) => name.text);
  const at = 2 * qualifier.length;
  if (terms.some((term, index) => term.key === 'COLUMNS' && terms[index + 1]?.key === '('))
    return { qualifier: [], except: [], replaced: [], opaque: true };
  if (terms[at]?.key !== '*' || (at > 0 && terms[at - 1]!.key !== '.')) return undefined;
  const star = { qualifier, except: [] as string[], replaced: [] as string[], opaque: false };
  for (let next = at + 1; next < terms.length; next += 2) {
    const operand = terms[next + 1];
    const names = splitList(operand?.children ?? (operand ? [operand] : [])).map((run) => run.at(-1)!);
    const list = { EXCEPT: star.except, REPLACE: star.replaced }[terms[next]!.key];
    if (list && names.every(isName)) list.push(...names.map((name) => name.text));
    else star.opaque = true;
  }
  return star;
}

/** Splits an entry of a list into its expression and alias. Only some lists take an alias without AS. */
export function readItem(terms: Term[], allowsBareAlias: boolean): Item {
  const range = rangeOf(terms);
  const star = readStar(terms);
  const last = terms.at(-1)!;
  if (star || !isName(last) || terms.length < 2) return { ...range, expression: terms, star };
  if (terms.at(-2)!.key === 'AS' && terms.length > 2) return { ...range, expression: terms.slice(0, -2), alias: last };
  const isUnit = UNIT.test(last.key) && terms.some((term) => term.key === 'INTERVAL');
  const isAlias = allowsBareAlias && endsOperand(terms, terms.length - 2) && !RESERVED_WORDS.has(last.key) && !isUnit;
  return isAlias ? { ...range, expression: terms.slice(0, -1), alias: last } : { ...range, expression: terms };
}

/** Records on a SELECT what its expressions hold. */
export class ExpressionReader {
  constructor(
    private readonly select: Select,
    private readonly readSubquery: (group: Term) => void,
  ) {}

  /** Reads a list that ends at offset `end`. `owner` is the word before its brackets. */
  list(terms: readonly Term[], end: number, allowsBareAlias: boolean, owner = ''): Item[] {
    const runs = splitList(terms);
    return runs.map((run, index) => {
      const typeAt = owner === 'CAST' && runs.length === 1 ? run.findLastIndex((term) => term.key === 'AS') : -1;
      const item = readItem(typeAt > 0 ? run.slice(0, typeAt) : run, allowsBareAlias);
      if (item.alias) this.select.aliases.push(item);

      const arrow = item.expression.findIndex((term) => term.key === '->');
      if (arrow > 0) {
        const head = item.expression[arrow - 1]!;
        // `arrayMap(x, y -> x + y, a, b)` needs no parentheses around its parameters.
        const leading = owner && !head.children ? runs.slice(0, index) : [];
        const bare = leading.every((other) => other.length === 1) ? leading.flat() : [];
        const parameters = [...bare, ...(head.children ?? [head])].filter(isName);
        const body = { start: (bare[0] ?? head).start, end: runs[index + 1] ? runs[index + 1]![0]!.start - 1 : end };
        this.select.lambdas.push({ ...body, parameters, arrays: owner ? runs.slice(index + 1) : [] });
      }
      const isDoubtful = (index === 0 && TAKES_BARE_WORD.test(owner)) || TAKES_TABLE.test(owner) || !!item.star;
      const mayBeFunction =
        index === 0 &&
        runs.length > 1 &&
        run.length === 1 &&
        /^(?:ARRAY|MAP)./.test(owner) &&
        /[a-z][A-Z]/.test(run[0]!.text);
      this.expression(item.expression, isDoubtful || mayBeFunction);
      return item;
    });
  }

  private expression(terms: Term[], isDoubtful: boolean): void {
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      const before = terms[at - 1]?.key ?? '';
      if (isSubquery(term)) this.readSubquery(term);
      else if (term.key === '(' || term.key === '[') {
        const isCall = terms[at - 1]?.kind === 'word';
        const allowsBareAlias = isCall && !TAKES_BARE_WORD.test(before) && !KEYWORDS.has(before) && before !== 'TRIM';
        this.list(term.children!, insideOf(term).end, allowsBareAlias, isCall ? before : '');
      } else if (before === '::') {
        if (terms[at + 1]?.key === '(') at++;
      } else if (isName(term) && before !== '.') {
        if (before === 'AS' && at > 1) this.select.aliases.push(readItem(terms.slice(0, at + 1), false));
        else
          this.name(
            terms,
            at,
            isDoubtful || before === 'IN' || (STAR_MODIFIERS.has(before) && !before.endsWith('LIKE')),
          );
      }
    }
  }

  private name(terms: Term[], at: number, isDoubtful: boolean): void {
    const term = terms[at]!;
    const path = readPath(terms, at);
    const [next, afterNext] = terms.slice(at + 2 * path.length - 1, at + 2 * path.length + 1);
    if (endsOperand(terms, at - 1) || terms[at - 1]?.key === 'OVER') return;
    if (next?.key === '(') {
      const isSyntax =
        (RESERVED_WORDS.has(term.key) && !CALLABLE_KEYWORDS.has(term.key)) ||
        term.key === 'COLUMNS' ||
        (isSubquery(next) && term.key === 'ANY');
      if (!isSyntax && path.length === 1)
        this.select.calls.push({ name: term, groups: afterNext?.key === '(' ? [next, afterNext] : [next] });
      return;
    }
    // `DATE '2024-01-01'`, `x'ff'`, `t.*`
    if (next?.kind === 'string' || (next?.key === '.' && afterNext?.key === '*')) return;
    if (path.length === 1 && (LITERAL_WORDS.has(term.key) || BEFORE_OPERAND.has(term.key))) return;
    const isKeyword = KEYWORDS.has(term.key) || SOFT_KEYWORDS.has(term.key);
    this.select.names.push({ ...rangeOf(path), path, isDoubtful: isDoubtful || (path.length === 1 && isKeyword) });
  }
}
