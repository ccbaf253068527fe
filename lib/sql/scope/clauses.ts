/** Cuts a SELECT into clauses. ClickHouse reserves no word, so `SELECT format, limit FROM t` has only two. */
import { setOf } from '../keywords';
import type { Clause } from './model';
import { isName, isSubquery, type Term } from './terms';

const ONE_WORD = setOf('FROM PREWHERE WHERE HAVING WINDOW QUALIFY LIMIT OFFSET FETCH SETTINGS FORMAT ON USING');
const JOIN_WORDS = setOf('GLOBAL LOCAL NATURAL INNER LEFT RIGHT FULL CROSS OUTER ANY ALL ASOF SEMI ANTI PASTE ARRAY');
/** After one of these words a value is due. */
export const BEFORE_OPERAND = setOf(
  'SELECT DISTINCT WITH FROM JOIN ON USING PREWHERE WHERE BY HAVING QUALIFY AND OR NOT IN IS LIKE ILIKE REGEXP BETWEEN CASE WHEN THEN ELSE INTERVAL DIV MOD AS FOR TO STEP OVER',
);

/** Whether a whole value ends with the term at `at`, so that an operator, an alias or a clause comes next. */
export function endsOperand(terms: readonly Term[], at: number): boolean {
  const [term, before] = [terms[at], terms[at - 1]];
  if (!term) return false;
  if (term.key === '*') return !before || [',', '.', 'SELECT', 'DISTINCT', 'ALL'].includes(before.key);
  if (term.kind === 'operator' || term.kind === 'punctuation') return false;
  return !BEFORE_OPERAND.has(term.key) || before?.key === '.' || before?.key === 'AS';
}

function clauseAt(
  terms: readonly Term[],
  at: number,
  current: string | undefined,
): [kind: string, words: number] | undefined {
  const { key } = terms[at]!;
  const [before, next] = [terms[at - 1]?.key, terms[at + 1]];
  if (key === ',') return ['FROM', 'JOIN', 'ON'].includes(current ?? '') ? ['JOIN', 1] : undefined;
  // `SELECT t. FROM t` is half typed, while `t.from` names a column.
  if (before === '.' && terms[at - 1]!.end === terms[at]!.start) return undefined;
  if (key === 'SELECT' || (key === 'WITH' && at === 0)) return [key, 1];
  if ((key === 'GROUP' || key === 'ORDER') && next?.key === 'BY') return [`${key} BY`, 2];
  if (key === 'INTO' && next?.key === 'OUTFILE') return ['INTO OUTFILE', 2];

  let last = at;
  while (JOIN_WORDS.has(terms[last]?.key ?? '')) last++;
  if (terms[last]?.key === 'JOIN') return [terms[last - 1]?.key === 'ARRAY' ? 'ARRAY JOIN' : 'JOIN', last - at + 1];

  if (!ONE_WORD.has(key)) return undefined;
  if (key === 'FROM') {
    const isOperator = before === 'DISTINCT' && ['IS', 'NOT'].includes(terms[at - 2]?.key ?? '');
    const isColumn = next?.key === ',' || next?.key === 'FROM' || next?.kind === 'operator';
    return isOperator || isColumn || (current && current !== 'SELECT' && current !== 'WITH') ? undefined : [key, 1];
  }
  if (key === 'ON' || key === 'USING') return current === 'JOIN' ? [key, 1] : undefined;
  if (key === 'WHERE' || key === 'PREWHERE' || key === 'HAVING' || endsOperand(terms, at - 1)) return [key, 1];
  // `WHERE  LIMIT 1`, with the condition still to be typed.
  return key === 'LIMIT' && next?.kind === 'number' ? [key, 1] : undefined;
}

export function readClauses(terms: readonly Term[], end: number): Clause[] {
  const clauses: Clause[] = [];
  for (let at = 0; at < terms.length; at++) {
    const current = clauses.at(-1);
    const found = clauseAt(terms, at, current?.kind);
    if (!found) {
      current?.terms.push(terms[at]!);
      continue;
    }
    const [kind, words] = found;
    const { start } = terms[at]!;
    if (current) current.end = start;
    clauses.push({ kind, start, end, keywords: terms.slice(at, at + words), terms: [] });
    at += words - 1;
  }
  return clauses;
}

/** Cuts a query at UNION, EXCEPT and INTERSECT, and where a second SELECT follows without a semicolon. */
export function splitUnion(terms: readonly Term[]): Term[][] {
  const branches: Term[][] = [[]];
  let hasSelect = false;
  for (let at = 0; at < terms.length; at++) {
    const [term, next] = [terms[at]!, terms[at + 1]];
    const isWord = terms[at - 1]?.key !== '.';
    const hasMode = next?.key === 'ALL' || next?.key === 'DISTINCT';
    // `* EXCEPT (a)` leaves out a column.
    const isExcept =
      term.key === 'EXCEPT' && (hasMode || next?.key === 'SELECT' || next?.key === 'WITH' || isSubquery(next));
    if (isWord && (term.key === 'UNION' || term.key === 'INTERSECT' || isExcept)) {
      branches.push([]);
      hasSelect = false;
      if (hasMode) at++;
      continue;
    }
    const beginsCte = term.key === 'WITH' && isName(next) && terms[at + 2]?.key === 'AS';
    if (isWord && hasSelect && (term.key === 'SELECT' || beginsCte)) {
      branches.push([]);
      hasSelect = false;
    }
    hasSelect ||= term.key === 'SELECT';
    branches.at(-1)!.push(term);
  }
  return branches.filter((branch) => branch.length > 0);
}
