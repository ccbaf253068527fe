/** The expressions of a query that can be stepped through, and the query that gives each its rows. */
import { classify } from '@/lib/sql/classify';
import type { Range } from '@/lib/sql/lexer';
import { quoteIdentifier } from '@/lib/sql/quote';
import type { Clause, Item, Name, Select } from '@/lib/sql/scope/model';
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

/** Ends the name of an alias that had to make way for a column. */
export const ALIAS_SUFFIX = '__step';

const CONDITIONS = ['PREWHERE', 'WHERE', 'HAVING'];
const SOURCES = ['FROM', 'JOIN', 'ON', 'USING', 'ARRAY JOIN'];

export const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;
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

function someNode(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || node.children.some((child) => someNode(child, test));
}

/** Whether `node` has its value only after grouping, by itself or through an alias. */
export function needsGroups(
  { sql, select }: Subject,
  root: Expression,
  isGrouping: (node: Expression) => boolean,
): boolean {
  const followed = new Set<Item>();
  const test = (node: Expression): boolean => {
    if (node.kind !== 'name') return isGrouping(node);
    const name = readTerms(sql.slice(node.start, node.end))
      .map(({ text }) => text)
      .join('');
    const item = select.aliases.find((each) => each.alias!.text === name && !holds(each, node));
    if (!item || followed.has(item)) return false;
    followed.add(item);
    return someNode(readExpression(item.expression), test);
  };
  return someNode(root, test);
}

/**
 * In `sum(x) AS x`, the inner `x` is the column and any other is the alias. The steps stand outside the alias, so it has
 * to make way for them: these are the places that get another name.
 */
function shadowingNames({ select, root }: Subject): Name[] {
  const item = select.aliases.find((each) => holds(each, root));
  if (!item) return [];
  const isIt = ({ text }: { text: string }): boolean => text === item.alias!.text;
  const uses = select.names
    .filter(({ path }) => isIt(path[0]!))
    .filter((use) => !select.lambdas.some((lambda) => holds(lambda, use) && lambda.parameters.some(isIt)))
    .map(({ path }) => path[0]!);
  if (!uses.some((use) => holds(item, use))) return [];
  return [item.alias!, ...uses.filter((use) => !holds(item, use))].sort((a, b) => b.start - a.start);
}

/**
 * `SELECT columns` over the subject's rows: before grouping, or after it. The query's own items become WITH aliases,
 * which are computed only if used, so that one that fails does not take the others with it.
 */
export function queryOver(
  subject: Subject,
  columns: string[],
  { grouped, isAggregate }: { grouped: boolean; isAggregate(node: Expression): boolean },
): string {
  const { sql, select, clause } = subject;
  const renamed = shadowingNames(subject);
  const textOf = (range: Range): string =>
    renamed
      .filter((name) => holds(range, name))
      .reduce(
        (text, { start, end, text: name }) =>
          `${text.slice(0, start - range.start)}${quoteIdentifier(name + ALIAS_SUFFIX)}${text.slice(end - range.start)}`,
        sql.slice(range.start, range.end),
      );
  const whole = ({ keywords, terms }: Clause): string => textOf(rangeOf([...keywords, ...terms]));
  const clauses = (kinds: string[], of = select): Clause[] =>
    of.clauses.filter(({ kind, terms }) => kinds.includes(kind) && terms.length > 0);

  const withs: Term[][] = [];
  for (let level: Select | undefined = select; level; level = level.parent) {
    const lists = [level.first, level].flatMap((owner) => (owner ? clauses(['WITH'], owner) : []));
    withs.unshift(...lists.flatMap(({ terms }) => splitList(terms)).filter((run) => !holds(rangeOf(run), select)));
  }
  const elsewhere = [...clauses(['WITH', ...SOURCES]), ...select.lambdas];
  const aliases = select.aliases
    .filter((item) => !elsewhere.some((range) => holds(range, item)))
    .map(({ expression, alias }) => `(${textOf(rangeOf(expression))}) AS ${textOf(alias!)}`);
  const definitions = [...withs.map((run) => textOf(rangeOf(run))), ...aliases];

  const items = select.items.filter(({ star }) => !star).map(({ expression }) => readExpression(expression));
  const keys = clauses(['GROUP BY']).flatMap(({ terms }) => {
    const modifier = terms.findIndex(({ key }) => key === 'WITH');
    return splitList(modifier === -1 ? terms : terms.slice(0, modifier)).flatMap((run) => {
      if (run.length === 1 && run[0]!.key === 'ALL')
        return items
          .filter((item) => !needsGroups(subject, item, (node) => isAggregate(node) || !!node.isWindow))
          .map(textOf);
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
    ...clauses(grouped && clause === 'SELECT' ? ['HAVING', 'WINDOW'] : ['WINDOW']).map(whole),
  ]
    .filter(Boolean)
    .join('\n');
}

/** The subject's own SETTINGS clause, with a line break before it, or nothing. */
export function settingsOf({ sql, select }: Subject): string {
  const terms = select.clauses.find(({ kind }) => kind === 'SETTINGS')?.terms;
  return terms?.length ? `\nSETTINGS ${sql.slice(terms[0]!.start, terms.at(-1)!.end)}` : '';
}
