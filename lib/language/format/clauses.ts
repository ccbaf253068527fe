/** Finds where clauses begin. No word is reserved, so a wrong guess is possible; it costs a line break, no more. */
import type { Node } from './tree';

export interface Clause {
  /** The keywords that open it. */
  head: Node[];
  body: Node[];
}

const JOIN = '(?:(?:GLOBAL|NATURAL|ANY|ALL|ASOF|SEMI|ANTI|INNER|LEFT|RIGHT|FULL|CROSS|PASTE|OUTER|ARRAY) )*JOIN';
const SET_OPERATION = '(?:UNION|INTERSECT|EXCEPT)(?: ALL| DISTINCT)?';
const headPattern = (heads: string): RegExp => new RegExp(`^(?:${heads})(?= |$)`);
const QUERY_HEAD = headPattern(
  `SELECT(?: DISTINCT)?|WITH(?: RECURSIVE)?|FROM|${JOIN}|${SET_OPERATION}|(?:GROUP|ORDER) BY|` +
    'PREWHERE|WHERE|HAVING|WINDOW|QUALIFY|LIMIT|SETTINGS|INTO OUTFILE|FORMAT',
);
const DEFINITION_HEAD = headPattern(
  'SELECT(?: DISTINCT)?|ENGINE|(?:ORDER|PARTITION|SAMPLE) BY|PRIMARY KEY|TTL|SETTINGS|SOURCE|LAYOUT|LIFETIME',
);
const MAX_HEAD_WORDS = 5;
/** After one of these an operand is due, so the next word is a name. */
const BEFORE_OPERAND = new Set('AS AND OR NOT BY ON IN TABLE MODIFY MATERIALIZE REMOVE'.split(' '));
const WITH_MODIFIERS = new Set(['TOTALS', 'ROLLUP', 'CUBE', 'FILL', 'TIES']);

export const isComment = (node: Node): boolean => node.kind === 'comment';

export function isQuery(nodes: readonly Node[]): boolean {
  const first = nodes.find((node) => !isComment(node));
  if (first?.key === '(') return isQuery(first.children) && nodes.some((node) => isSetOperation(node.key));
  return first !== undefined && ['SELECT', 'WITH', 'FROM'].includes(first.key);
}

export function isSetOperation(key: string | undefined): boolean {
  return key === 'UNION' || key === 'INTERSECT' || key === 'EXCEPT';
}

function opensClause(nodes: readonly Node[], at: number, clause: Clause): boolean {
  const [{ key }, next] = [nodes[at]!, nodes[at + 1]];
  const previous = clause.body.findLast((node) => !isComment(node));
  if (key === 'SELECT') return true;
  if (key === 'WITH') return !WITH_MODIFIERS.has(next?.key ?? '');
  // `SELECT * EXCEPT (a)` leaves out a column.
  if (key === 'EXCEPT') return /^(?:SELECT|WITH|ALL|DISTINCT)$/.test(next?.key ?? '') || isQuery(next?.children ?? []);
  if (!previous) return clause.head.length === 0;
  if (key === 'FROM') return previous.key !== 'DISTINCT' && !clause.body.some((node) => node.key === 'FILL');
  if (!next || next.key === ',' || previous.key === ',' || BEFORE_OPERAND.has(previous.key)) return false;
  if (key === 'FORMAT' && next.kind !== 'word') return false;
  return previous.kind !== 'operator' || previous.key === '*';
}

export function splitClauses(nodes: readonly Node[]): Clause[] {
  const clauses: Clause[] = [{ head: [], body: [] }];
  let inQuery = isQuery(nodes);
  for (let at = 0; at < nodes.length; at++) {
    const [node, clause] = [nodes[at]!, clauses.at(-1)!];
    const mayBeQuery = inQuery || (node.key === 'WITH' && nodes.slice(at).some(({ key }) => key === 'SELECT'));
    const words = node.kind === 'word' ? nodes.slice(at, at + MAX_HEAD_WORDS).map(({ key }) => key) : [];
    const head = (mayBeQuery ? QUERY_HEAD : DEFINITION_HEAD).exec(words.join(' '))?.[0].split(' ');
    if (head && opensClause(nodes, at, clause)) {
      clauses.push({ head: nodes.slice(at, at + head.length), body: [] });
      inQuery = mayBeQuery || node.key === 'SELECT';
      at += head.length - 1;
    } else clause.body.push(node);
  }
  return clauses.filter(({ head, body }) => head.length + body.length > 0);
}
