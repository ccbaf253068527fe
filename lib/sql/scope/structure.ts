/** Reads the structure of one statement. It never fails: what it cannot place, it leaves out. */
import { RESERVED_WORDS } from '../keywords';
import type { Range } from '../lexer';
import { readClauses, splitUnion } from './clauses';
import { ExpressionReader } from './expressions';
import type { Clause, Cte, Query, Select, Source, Structure, TableName } from './model';
import { insideOf, isName, isSubquery, rangeOf, readPath, readTerms, splitList, type Term } from './terms';

const WITHOUT_EXPRESSIONS = new Set(['SETTINGS', 'FORMAT', 'INTO OUTFILE', 'FETCH']);
const TARGET_VERBS = new Set(
  'INSERT CREATE ATTACH REPLACE ALTER DELETE UPDATE OPTIMIZE TRUNCATE DROP DETACH'.split(' '),
);
const BEFORE_TARGET = new Set(
  'INTO FROM OR REPLACE TEMPORARY MATERIALIZED TABLE VIEW DICTIONARY IF NOT EXISTS'.split(' '),
);
const NAMES_TARGET = new Set(['INTO', 'FROM', 'TABLE', 'VIEW', 'DICTIONARY', 'UPDATE', 'TRUNCATE']);

export function readTableName(terms: readonly Term[], at: number): TableName | undefined {
  const path = readPath(terms, at);
  if (path.length === 0 || terms[at + 2 * path.length - 1]?.key === '.') return undefined;
  return { ...rangeOf(path), database: path.at(-2), table: path.at(-1)! };
}

const namesIn = (group: Term | undefined): string[] | undefined =>
  group?.key === '(' ? group.children!.filter(isName).map((name) => name.text) : undefined;

class QueryReader {
  readonly selects: Select[] = [];

  query(terms: readonly Term[], range: Range, parent?: Select, isCorrelatable = false): Query {
    const selects: Select[] = [];
    const branches = splitUnion(terms);
    for (const [index, branch] of branches.entries()) {
      const [head] = branch as [Term];
      const span = { start: index === 0 ? range.start : head.start, end: branches[index + 1]?.[0]!.start ?? range.end };
      const added = isSubquery(head)
        ? this.subquery(head, parent, isCorrelatable).selects
        : [this.select(branch, span, parent, isCorrelatable)];
      for (const select of added) {
        select.first ??= selects[0];
        selects.push(select);
      }
    }
    return { ...range, selects };
  }

  private subquery(group: Term, parent: Select | undefined, isCorrelatable = false): Query {
    return this.query(group.children!, insideOf(group), parent, isCorrelatable);
  }

  private select(terms: Term[], range: Range, parent: Select | undefined, isCorrelatable: boolean): Select {
    const clauses = readClauses(terms, range.end);
    const lists = {
      ctes: [],
      withItems: [],
      items: [],
      sources: [],
      arrayJoins: [],
      aliases: [],
      lambdas: [],
      names: [],
      calls: [],
    };
    const select: Select = { ...range, parent, isCorrelatable, clauses, ...lists };
    this.selects.push(select);
    const reader = new ExpressionReader(select, (group) => this.subquery(group, select, true));

    for (const clause of clauses) {
      const { kind, terms: body, end } = clause;
      if (kind === 'FROM' || kind === 'JOIN') select.sources.push(this.source(clause, select));
      else if (kind === 'ARRAY JOIN') select.arrayJoins = select.arrayJoins.concat(reader.list(body, end, true));
      else if (kind === 'SELECT') {
        const listAt = modifierLength(body);
        reader.list(
          body.slice(0, listAt).filter((term) => term.children),
          end,
          false,
        );
        select.items = reader.list(body.slice(listAt), end, true);
      } else if (kind === 'WITH') {
        for (const run of splitList(body.slice(body[0]?.key === 'RECURSIVE' ? 1 : 0))) {
          const cte = this.cte(run, select);
          if (cte) select.ctes.push(cte);
          else select.withItems.push(...reader.list(run, run.at(-1)!.end, false));
        }
      } else if (kind === 'WINDOW') {
        for (const group of body) if (group.children) reader.list(group.children, group.end, false, 'OVER');
      } else if (!WITHOUT_EXPRESSIONS.has(kind)) reader.list(body, end, false);
    }
    return select;
  }

  private cte(terms: Term[], select: Select): Cte | undefined {
    const [name, body] = [terms[0]!, terms.at(-1)!];
    if (!isName(name) || body.key !== '(' || !['AS', 'MATERIALIZED'].includes(terms.at(-2)?.key ?? ''))
      return undefined;
    return { name, query: this.subquery(body, select), columnNames: namesIn(terms[1]) };
  }

  private source({ kind, keywords, terms, end }: Clause, select: Select): Source {
    const [first, second] = terms;
    if (!first) return { kind: 'unknown', start: end, end };
    const name = readTableName(terms, 0);
    const isCall = isName(first) && second?.key === '(';
    let at = isCall ? 2 : Math.max(1, 2 * readPath(terms, 0).length - 1);
    const range = rangeOf(terms.slice(0, at));
    // `FROM db.view(a = 1)` calls a view with parameters.
    const isViewCall = !isCall && terms[at]?.key === '(';
    if (isViewCall) at++;
    if (terms[at]?.key === 'FINAL') at++;
    const hasAs = terms[at]?.key === 'AS';
    if (hasAs) at++;
    const alias = isName(terms[at]) && (hasAs || !RESERVED_WORDS.has(terms[at]!.key)) ? terms[at] : undefined;
    const join = kind === 'JOIN' ? keywords.map((word) => word.key).join(' ') : undefined;
    const common = { ...range, alias, join, columnNames: alias && namesIn(terms[at + 1]) };

    if (isSubquery(first)) {
      const query = this.subquery(first, select);
      return first.children![0]!.key === 'EXPLAIN'
        ? { ...common, kind: 'unknown' }
        : { ...common, kind: 'subquery', query };
    }
    if (isCall && first.key === 'VIEW' && isSubquery(second))
      return { ...common, kind: 'subquery', query: this.subquery(second, select) };
    if (isCall) {
      for (const term of second.children!) if (isSubquery(term)) this.subquery(term, select);
      return { ...common, kind: 'function', name: first, arguments: splitList(second.children!) };
    }
    return name && !isViewCall ? { ...name, ...common, kind: 'table' } : { ...common, kind: 'unknown' };
  }
}

/** How many terms `DISTINCT ON (a)` or `TOP 3 WITH TIES` take before the list. */
function modifierLength(terms: Term[]): number {
  let at = terms[0]?.key === 'DISTINCT' || (terms[0]?.key === 'ALL' && terms.length > 1) ? 1 : 0;
  if (at === 1 && terms[at]?.key === 'ON') at += 2;
  if (terms[at]?.key === 'TOP' && terms[at + 1]?.kind === 'number') at += terms[at + 2]?.key === 'WITH' ? 4 : 2;
  return at;
}

function readTarget(terms: Term[]): TableName | undefined {
  if (!TARGET_VERBS.has(terms[0]?.key ?? '')) return undefined;
  let at = 1;
  while (BEFORE_TARGET.has(terms[at]?.key ?? '')) at++;
  const isTable = terms.slice(0, at).some((term) => NAMES_TARGET.has(term.key)) && terms[at]?.key !== 'FUNCTION';
  return isTable ? readTableName(terms, at) : undefined;
}

function beginsQuery(term: Term, at: number, terms: Term[]): boolean {
  const verb = terms[0]!.key;
  if (verb === 'GRANT' || verb === 'REVOKE' || terms[at - 1]?.key === 'FOR') return false;
  const mayOpen =
    at === 0 || (terms[at - 1]!.key === 'AS' && verb === 'CREATE') || verb === 'EXPLAIN' || verb === 'INSERT';
  return (
    term.key === 'SELECT' ||
    (mayOpen && (term.key === 'WITH' || isSubquery(term) || (term.key === 'FROM' && verb !== 'INSERT')))
  );
}

export function readStructure(sql: string): Structure {
  const terms = readTerms(sql);
  const reader = new QueryReader();
  const at = terms.findIndex(beginsQuery);
  const query = at < 0 ? undefined : reader.query(terms.slice(at), { start: terms[at]!.start, end: sql.length });
  for (const term of at < 0 ? terms : terms.slice(0, at)) {
    // A projection's SELECT has no FROM: it reads the table that is being altered.
    if (isSubquery(term) && term.children!.some(({ key }) => key === 'FROM'))
      reader.query(term.children!, insideOf(term));
  }
  return { terms, query, selects: reader.selects, target: readTarget(terms) };
}
