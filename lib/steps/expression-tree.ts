/**
 * An expression as a tree of ranges. The engine computes each node from its own text, so this reader only has to know
 * where operands begin and end. What it does not understand stays one node.
 */
import type { Range } from '@/lib/sql/lexer';
import { endsOperand } from '@/lib/sql/scope/clauses';
import { readItem } from '@/lib/sql/scope/expressions';
import { isName, isSubquery, rangeOf, readPath, splitList, type Term } from '@/lib/sql/scope/terms';

export interface Expression extends Range {
  kind: 'literal' | 'name' | 'call' | 'operator' | 'lambda';
  /** Of a call. */
  name?: string;
  /** A call with OVER, which does not fold rows even if its function is an aggregate. */
  isWindow?: boolean;
  /** Of a lambda, whose one child is its body. */
  parameters?: Range[];
  children: Expression[];
}

const levelOf = (words: string): Set<string> => new Set(words.split(' '));
const COMPARISONS = levelOf('= == != <> < > <= >= <=> LIKE ILIKE REGEXP IN');
/** From the loosest binding to the tightest. */
const ARITHMETIC = [levelOf('||'), levelOf('+ -'), levelOf('* / % DIV MOD')];
const CONSTANT_WORDS = levelOf('NULL TRUE FALSE INF NAN');
const CASE_WORDS = levelOf('CASE WHEN THEN ELSE END');
/** Inside a call such as `CAST(a AS T)` or `trim(BOTH a FROM b)`. */
const ARGUMENT_WORDS = levelOf('DISTINCT FROM FOR PLACING BOTH LEADING TRAILING');

/** Where the unit of `INTERVAL n * 7 DAY` stands, or -1 if no such interval starts at `start`. */
function unitAt(terms: Term[], start: number): number {
  const amount = terms[start + 1];
  if (terms[start]!.key !== 'INTERVAL' || !amount || !(isName(amount) || amount.children || amount.kind === 'number'))
    return -1;
  return terms.findIndex(
    ({ kind, key }, at) => at > start + 1 && kind === 'word' && !ARITHMETIC[2]!.has(key) && endsOperand(terms, at - 1),
  );
}

/** The positions of the terms outside any CASE ... END or interval that `matches` accepts. */
function positions(terms: Term[], matches: (key: string, at: number) => boolean): number[] {
  let depth = 0;
  let intervalEnd = -1;
  return terms.flatMap(({ key }, at) => {
    if (key === 'CASE') depth++;
    intervalEnd = Math.max(intervalEnd, unitAt(terms, at));
    const isFound = depth <= 0 && at >= intervalEnd && terms[at - 1]?.key !== '.' && matches(key, at);
    if (key === 'END') depth--;
    return isFound ? [at] : [];
  });
}

function splitAt(terms: Term[], cuts: number[]): Term[][] {
  return [-1, ...cuts].map((cut, index) => terms.slice(cut + 1, cuts[index])).filter((run) => run.length > 0);
}

function withoutEnding(terms: Term[], words: string[]): Term[] {
  return words.includes(terms.at(-1)?.key ?? '') ? withoutEnding(terms.slice(0, -1), words) : terms;
}

/** The operands of the loosest operator in `terms`, or undefined if there is none. */
function operandsOf(terms: Term[]): Term[][] | undefined {
  const infix = (words: Set<string>): number[] =>
    positions(terms, (key, at) => words.has(key) && endsOperand(terms, at - 1));

  const [question] = positions(terms, (key) => key === '?');
  if (question)
    return splitAt(terms, [question, ...positions(terms, (key, at) => key === ':' && at > question).slice(0, 1)]);
  const ors = infix(levelOf('OR'));
  if (ors.length > 0) return splitAt(terms, ors);

  let openBetweens = 0;
  const ands = positions(terms, (key) => {
    if (key === 'BETWEEN') openBetweens++;
    if (key !== 'AND') return false;
    if (openBetweens === 0) return true;
    openBetweens--;
    return false;
  });
  if (ands.length > 0) return splitAt(terms, ands);
  if (terms[0]!.key === 'NOT') return [terms.slice(1)];

  const is = infix(levelOf('IS')).at(-1);
  if (is) {
    const from = terms.findIndex(({ key }, at) => at > is && key === 'FROM');
    return [terms.slice(0, is), from === -1 ? [] : terms.slice(from + 1)];
  }
  const [between] = positions(terms, (key) => key === 'BETWEEN');
  if (between) return splitAt(terms, [between, ...infix(levelOf('AND'))]).map((run) => withoutEnding(run, ['NOT']));
  const comparison = positions(terms, (key, at) => at > 0 && COMPARISONS.has(key)).at(-1);
  if (comparison) {
    const left = withoutEnding(terms.slice(0, comparison), ['NOT', 'GLOBAL']);
    const right = terms.slice(comparison + 1);
    if (terms[comparison]!.key !== 'IN') return [left, right];
    // What follows IN is a set or a table, not a value, but the entries of a list are values.
    return right[0]?.children && !isSubquery(right[0]) ? [left, ...splitList(right[0].children)] : [left];
  }
  for (const words of ARITHMETIC) {
    const last = infix(words).at(-1);
    if (last) return splitAt(terms, [last]);
  }
  return terms[0]!.key === '-' ? [terms.slice(1)] : postfixOperands(terms);
}

function postfixOperands(terms: Term[]): Term[][] | undefined {
  const last = terms.at(-1)!;
  if (terms.length < 2) return undefined;
  if (terms[0]!.key === 'CASE' && last.key === 'END') {
    const inside = terms.slice(1, -1);
    return splitAt(
      inside,
      positions(inside, (key) => CASE_WORDS.has(key) && key !== 'END'),
    );
  }
  if (unitAt(terms, 0) === terms.length - 1)
    return terms[1]!.kind === 'number' && terms.length === 3 ? undefined : [terms.slice(1, -1)];
  if (last.key === '[') return [terms.slice(0, -1), last.children!];
  const cast = positions(terms, (key) => key === '::').at(-1);
  if (cast) return [terms.slice(0, cast)];
  const isElement = terms.at(-2)!.key === '.' && 2 * readPath(terms, 0).length - 1 < terms.length;
  return isElement ? [terms.slice(0, -2)] : undefined;
}

function argumentsOf(name: Term, group: Term): Term[][] {
  if (isSubquery(group)) return [];
  return splitList(group.children!)
    .flatMap((run) =>
      name.key === 'CAST'
        ? splitAt(
            run,
            positions(run, (key) => key === 'AS'),
          ).slice(0, 1)
        : [run],
    )
    .flatMap((run) =>
      splitAt(
        run,
        positions(run, (key, at) => {
          if (key === 'IN') return name.key === 'POSITION';
          const isComparison = run.slice(0, at).some((term) => term.key === 'IS');
          return ARGUMENT_WORDS.has(key) && !isComparison;
        }),
      ),
    )
    .filter((run) => run[0]!.key !== '*');
}

function readAll(runs: Term[][]): Expression[] {
  return runs.filter((run) => run.length > 0).map(readExpression);
}

/** `written` must not be empty. An alias is left out of the node's range. */
export function readExpression(written: Term[]): Expression {
  const terms = readItem(written, false).expression;
  const range = rangeOf(terms);
  const [first, second] = terms as [Term, Term?];

  if (second?.key === '->' && terms.length > 2) {
    const parameters = first.children?.filter(isName) ?? [first];
    return { ...range, kind: 'lambda', parameters, children: readAll([terms.slice(2)]) };
  }
  if (first.key === '-' && second?.kind === 'number' && terms.length === 2)
    return { ...range, kind: 'literal', children: [] };
  const operands = operandsOf(terms);
  if (operands) return { ...range, kind: 'operator', children: readAll(operands) };

  if (isName(first) && second?.key === '(' && first.key !== 'INTERVAL') {
    // Of a parametric aggregate's two lists, the first holds constants.
    const group = terms[2]?.key === '(' ? terms[2] : second;
    const isWindow = terms.some(({ key }) => key === 'OVER');
    return { ...range, kind: 'call', name: first.text, isWindow, children: readAll(argumentsOf(first, group)) };
  }
  if (terms.length === 1 && isSubquery(first)) return { ...range, kind: 'operator', children: [] };
  if (terms.length === 1 && (first.key === '(' || first.key === '[')) {
    const children = readAll(splitList(first.children!));
    if (first.key === '(' && children.length === 1) return children[0]!;
    const isLiteral = children.every(({ kind }) => kind === 'literal');
    return isLiteral ? { ...range, kind: 'literal', children: [] } : { ...range, kind: 'operator', children };
  }
  const isPath = 2 * readPath(terms, 0).length - 1 === terms.length && !CONSTANT_WORDS.has(first.key);
  return { ...range, kind: isPath || first.key === '{' ? 'name' : 'literal', children: [] };
}
