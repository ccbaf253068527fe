/** The expressions of a query that can be stepped through, and the query that gives each its rows. */
import { classify } from '@/lib/sql/classify';
import type { Range } from '@/lib/sql/lexer';
import type { Clause, Select } from '@/lib/sql/scope/model';
import { readStructure } from '@/lib/sql/scope/structure';
import { rangeOf, readTerms, splitList, type Term } from '@/lib/sql/scope/terms';
import { readExpression, type Expression } from './expression-tree';

export interface Subject {
  /** The statement, which every range counts from. */
  sql: string;
  select: Select;
  /** The clause that the expression stands in. */
  clause: string;
  root: Expression;
  alias?: string;
}

const CONDITIONS = ['PREWHERE', 'WHERE', 'HAVING'];
const SOURCES = ['FROM', 'JOIN', 'ON', 'USING', 'ARRAY JOIN'];

const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;
const lengthOf = ({ start, end }: Range): number => end - start;

/** Empty unless `sql` is a query that only reads. The outermost SELECT's come first. */
export function subjectsOf(sql: string): Subject[] {
  const { isQuery, mayWrite } = classify(sql);
  if (!isQuery || mayWrite) return [];
  return readStructure(sql).selects.flatMap((select) =>
    [
      ...[...select.items, ...select.withItems]
        .filter(({ star }) => !star)
        .map(({ expression, alias }) => ({ clause: 'SELECT', terms: expression, alias: alias?.text })),
      ...select.clauses
        .filter(({ kind, terms }) => CONDITIONS.includes(kind) && terms.length > 0)
        .map(({ kind, terms }) => ({ clause: kind, terms, alias: undefined })),
    ]
      .map(({ terms, ...rest }): Subject => ({ sql, select, root: readExpression(terms), ...rest }))
      .filter(({ root }) => root.kind !== 'lambda'),
  );
}

/** A lambda's body cannot be computed apart from its call. */
function nodeAround(node: Expression, range: Range): Expression {
  const child = node.children.find((each) => each.kind !== 'lambda' && holds(each, range));
  return child ? nodeAround(child, range) : node;
}

/** The selected part of a subject, else the innermost one at the caret, else the first that has something inside. */
export function subjectAt(subjects: Subject[], selection: Range): Subject | undefined {
  const around = subjects.filter(({ root }) => holds(root, selection) && root.children.length > 0);
  const innermost = around.sort((a, b) => lengthOf(a.root) - lengthOf(b.root))[0];
  const selected = innermost && selection.end > selection.start && nodeAround(innermost.root, selection);
  if (selected && selected !== innermost.root) return { ...innermost, root: selected, alias: undefined };
  return innermost ?? subjects.find(({ root }) => root.children.length > 0) ?? subjects[0];
}

/** An expression by itself becomes a query. Any statement stays as it is. */
export function asQuery(text: string): string {
  const [first, second] = readTerms(text);
  const isStatement =
    classify(text).isQuery || (first?.kind === 'word' && second?.kind === 'word' && first.key !== 'CASE');
  return isStatement ? text : `SELECT ${text}`;
}

export function someNode(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || node.children.some((child) => someNode(child, test));
}

/**
 * `SELECT columns` over the subject's rows: before grouping, or after it. The query's own items become WITH aliases,
 * which are computed only if used, so that one that fails does not take the others with it.
 */
export function queryOver(
  { sql, select, clause }: Subject,
  columns: string[],
  { grouped, isAggregate }: { grouped: boolean; isAggregate(node: Expression): boolean },
): string {
  const textOf = ({ start, end }: Range): string => sql.slice(start, end);
  const whole = ({ keywords, terms }: Clause): string => textOf(rangeOf([...keywords, ...terms]));
  const clauses = (kinds: string[], of = select): Clause[] =>
    of.clauses.filter(({ kind, terms }) => kinds.includes(kind) && terms.length > 0);

  const withs: Term[][] = [];
  for (let level: Select | undefined = select; level; level = level.parent) {
    const lists = [level.first, level].flatMap((owner) => (owner ? clauses(['WITH'], owner) : []));
    withs.unshift(...lists.flatMap(({ terms }) => splitList(terms)).filter((run) => !holds(rangeOf(run), select)));
  }
  const aliases = select.items.flatMap(({ expression, alias }) =>
    alias ? [`(${textOf(rangeOf(expression))}) AS ${textOf(alias)}`] : [],
  );
  const definitions = [...withs.map((run) => textOf(rangeOf(run))), ...aliases];

  const items = select.items.filter(({ star }) => !star).map(({ expression }) => readExpression(expression));
  const keys = clauses(['GROUP BY']).flatMap(({ terms }) => {
    const modifier = terms.findIndex(({ key }) => key === 'WITH');
    return splitList(modifier === -1 ? terms : terms.slice(0, modifier)).flatMap((run) => {
      if (run.length === 1 && run[0]!.key === 'ALL')
        return items.filter((item) => !someNode(item, (node) => isAggregate(node) || !!node.isWindow)).map(textOf);
      const byPosition = run.length === 1 && run[0]!.kind === 'number' ? items[Number(run[0]!.text) - 1] : undefined;
      return [textOf(byPosition ?? rangeOf(run))];
    });
  });

  // A condition is shown on rows that it has not filtered yet, so that both outcomes can be seen.
  const filters = clause === 'WHERE' || clause === 'PREWHERE' ? [] : ['PREWHERE', 'WHERE'];
  return [
    definitions.length > 0 && `WITH ${definitions.join(', ')}`,
    `SELECT ${columns.join(', ')}`,
    ...clauses([...SOURCES, ...filters]).map(whole),
    grouped && keys.length > 0 && `GROUP BY ${keys.join(', ')}`,
    ...clauses(['WINDOW']).map(whole),
  ]
    .filter(Boolean)
    .join('\n');
}

/** The subject's own SETTINGS clause, with a line break before it, or nothing. */
export function settingsOf({ sql, select }: Subject): string {
  const terms = select.clauses.find(({ kind }) => kind === 'SETTINGS')?.terms;
  return terms?.length ? `\nSETTINGS ${sql.slice(terms[0]!.start, terms.at(-1)!.end)}` : '';
}
