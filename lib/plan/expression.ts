/**
 * JSON plans name an expression by its analyzed form, `greater(__table1.amount, 100_UInt8)`. This turns such a name
 * back into what a person would write, `amount > 100`. The result is for reading, not for running.
 */

/** A piece of text, and how tightly it binds. */
interface Term {
  text: string;
  precedence: number;
}

/** An open bracket, with the name before it and the terms of each argument so far. */
interface Call {
  name: string;
  bracket: string;
  args: Term[][];
}

const [LOOSE, OR, AND, NOT, COMPARISON, SUM, PRODUCT, ATOM] = [0, 1, 2, 3, 4, 5, 6, 7];

const INFIX = new Map<string, [symbol: string, precedence: number]>([
  ['or', ['OR', OR]],
  ['and', ['AND', AND]],
  ['equals', ['=', COMPARISON]],
  ['notEquals', ['!=', COMPARISON]],
  ['less', ['<', COMPARISON]],
  ['lessOrEquals', ['<=', COMPARISON]],
  ['greater', ['>', COMPARISON]],
  ['greaterOrEquals', ['>=', COMPARISON]],
  ['like', ['LIKE', COMPARISON]],
  ['notLike', ['NOT LIKE', COMPARISON]],
  ['ilike', ['ILIKE', COMPARISON]],
  ['in', ['IN', COMPARISON]],
  ['notIn', ['NOT IN', COMPARISON]],
  ['plus', ['+', SUM]],
  ['minus', ['-', SUM]],
  ['multiply', ['*', PRODUCT]],
  ['divide', ['/', PRODUCT]],
  ['modulo', ['%', PRODUCT]],
]);

const INTERNAL_FUNCTIONS = new Map([
  ['__applyFilter', 'runtimeFilter'],
  ['__topKFilter', 'topKFilter'],
  ['_CAST', 'CAST'],
]);

const TOKEN =
  /'(?:[^'\\]|\\.)*'?|`(?:[^`\\]|\\.)*`?|__table\d+\.|-?\d[\d.]*(?:e[+-]?\d+)?|(?:NULL|nan|-?inf)(?=_[A-Z])|[\p{L}_][\p{L}\d_]*|./gsu;
const LITERAL_END = /^(?:-?\d|'|[)\]]$|NULL$|nan$|-?inf$)/;

export function readableExpression(name: string): string {
  const tokens = withoutAnnotations(name.match(TOKEN) ?? []);
  const calls: Call[] = [{ name: '', bracket: '', args: [[]] }];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const call = calls.at(-1)!;
    if (/^[\p{L}_]/u.test(token) && tokens[index + 1] === '(') {
      calls.push({ name: token, bracket: tokens[++index]!, args: [[]] });
    } else if (token === '(' || token === '[') {
      calls.push({ name: '', bracket: token, args: [[]] });
    } else if (token === ')' || token === ']') {
      if (call.bracket !== (token === ')' ? '(' : '[')) return name;
      calls.pop();
      const terms = calls.at(-1)!.args.at(-1)!;
      // `quantile(0.5)(x)` has a second list of arguments, whose brackets are not for grouping.
      const isSecondList = call.name === '' && call.bracket === '(' && terms.at(-1)?.text.endsWith(')');
      terms.push(isSecondList ? { text: `(${list(call.args.map(joinTerms))})`, precedence: ATOM } : writeCall(call));
    } else if (token === ',') {
      call.args.push([]);
    } else if (token !== ' ' || call.args.at(-1)!.length > 0) {
      call.args.at(-1)!.push({ text: token.startsWith('__set_') ? '(…)' : token, precedence: ATOM });
    }
  }
  return calls.length === 1 ? list(calls[0]!.args.map(joinTerms)) : name;
}

/** A join's `Clauses`, `[(a, b) = (c, d), (e) = (f)]`, lists alternatives, each of which compares two key lists. */
export function readableJoinCondition(clauses: string): string {
  if (!clauses.startsWith('[')) return readableExpression(clauses);
  return readableExpression(clauses.slice(1, -1).replaceAll('), (', ') OR ('));
}

/** Drops table qualifiers, and the type after a literal: `5_UInt8`, `[1]_Array(UInt8)`. */
function withoutAnnotations(tokens: string[]): string[] {
  const kept: string[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (/^_[A-Z]/.test(token) && LITERAL_END.test(tokens[index - 1] ?? '')) {
      for (let depth = 0; index + 1 < tokens.length && (depth > 0 || tokens[index + 1] === '(');) {
        index++;
        depth += Number(tokens[index] === '(') - Number(tokens[index] === ')');
      }
    } else if (!/^__table\d+\.$/.test(token)) {
      kept.push(token);
    }
  }
  return kept;
}

function writeCall({ name, bracket, args }: Call): Term {
  const terms = args.map(joinTerms);
  const [first] = terms as [Term];
  const [symbol, precedence] = INFIX.get(name) ?? [];
  if (symbol && precedence && (terms.length === 2 || (terms.length > 2 && precedence <= AND))) {
    // Operators group to the left, so `a - (b - c)` keeps its brackets; comparisons do not chain at all.
    const tightest = (index: number) =>
      precedence + Number(precedence === COMPARISON || (index > 0 && precedence > AND));
    return { text: terms.map((term, index) => bracketed(term, tightest(index))).join(` ${symbol} `), precedence };
  }
  if (name === 'not' && terms.length === 1) return { text: `NOT ${bracketed(first, ATOM)}`, precedence: NOT };
  if (bracket === '[') return { text: `[${list(terms)}]`, precedence: ATOM };
  if (name === '' && terms.length === 1 && first.precedence === ATOM && first.text) return first;
  // The first argument of a join's runtime filter is a random id.
  const shown = name === '__applyFilter' ? terms.slice(1) : terms;
  return { text: `${INTERNAL_FUNCTIONS.get(name) ?? name}(${list(shown)})`, precedence: ATOM };
}

function joinTerms(terms: Term[]): Term {
  if (terms.length === 1) return terms[0]!;
  const spaced = terms.some((term) => term.text === ' ');
  return { text: terms.map((term) => bracketed(term, ATOM)).join(''), precedence: spaced ? LOOSE : ATOM };
}

function bracketed(term: Term, precedence: number): string {
  return term.precedence < precedence ? `(${term.text})` : term.text;
}

function list(terms: Term[]): string {
  return terms.map((term) => term.text).join(', ');
}
