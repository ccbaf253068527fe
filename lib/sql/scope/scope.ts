/** Which names a place in a statement can use, and what each stands for. */
import type { Cte, Item, Lambda, Query, Select, Source, Structure } from './model';
import { tableFunctionColumns } from './table-functions';
import { readPath, touches, type Term } from './terms';
import { elementType, evidentType, membersOf, type ColumnDefinition } from './types';

export interface Schema {
  /** The database of a table that names none. */
  database: string;
  /** Undefined if the table is unknown, or its columns are. */
  columns(database: string | undefined, table: string): readonly ColumnDefinition[] | undefined;
}

export interface Binding extends ColumnDefinition {
  kind: 'column' | 'alias' | 'parameter';
  /** The source in this scope that a column comes from. */
  source?: Source;
  /** The stored table that it comes from, also through subqueries. */
  table?: { database: string; name: string };
  /** The entry that made it, of this SELECT or of one that it reads. */
  origin?: { item: Item; select: Select };
}

export interface Columns {
  columns: Binding[];
  /** False if there may be others. */
  isComplete: boolean;
}

export interface Relation extends Columns {
  source: Source;
  /** What may qualify its columns: its alias, then its table's name. */
  names: string[];
  cte?: Cte;
}

export interface Scope {
  select?: Select;
  relations: Relation[];
  ctes: Cte[];
  /** A name that stands twice means the first. */
  bindings: Binding[];
  /** False if there may be other names, so that an unknown one proves nothing. */
  isComplete: boolean;
}

export type Resolution =
  /** `members` is the rest of the path: a tuple's element or another subcolumn. */
  | { kind: 'binding'; binding: Binding; members: string[]; type?: string }
  | { kind: 'relation'; relation: Relation }
  | { kind: 'unknown'; isCertain: boolean };

const UNKNOWN: Columns = { columns: [], isComplete: false };
/** A longer chain of CTEs is left unresolved, so that none can exhaust the stack. */
const MAX_CHAIN = 200;

function lookUp(bindings: readonly Binding[], path: readonly string[]): Resolution | undefined {
  // A Nested column's name holds a dot, so the longest name wins.
  for (let length = path.length; length > 0; length--) {
    const name = path.slice(0, length).join('.');
    const binding = bindings.find((candidate) => candidate.name === name);
    if (!binding) continue;
    const members = path.slice(length);
    let { type } = binding;
    for (const member of members) type &&= membersOf(type).find((it) => it.name === member)?.type;
    return { kind: 'binding', binding, members, type };
  }
  return undefined;
}

/** What `a`, `t.a` or `db.t.a.b` means in a scope. */
export function resolveName(
  scope: Pick<Scope, 'relations' | 'bindings' | 'isComplete'>,
  path: readonly string[],
): Resolution {
  const qualified = [1, 2].flatMap((length) =>
    scope.relations
      .filter(({ names }) => names.includes(path[length - 1]!))
      .map((relation) => ({ relation, rest: path.slice(length) })),
  );
  for (const { relation, rest } of qualified) {
    const found = lookUp(relation.columns, rest);
    if (found) return found;
  }
  const found = lookUp(scope.bindings, path);
  if (found) return found;
  const relation = qualified.find(({ rest }) => rest.length === 0)?.relation;
  if (relation) return { kind: 'relation', relation };
  // Virtual columns begin with `_`, an expression is named by its text, and a Nested by the start of its columns.
  const mayBeUnlisted = path.some(
    (part) => !/^[a-z]\w*$/i.test(part) || scope.bindings.some(({ name }) => name.startsWith(`${part}.`)),
  );
  return { kind: 'unknown', isCertain: scope.isComplete && !mayBeUnlisted };
}

/** The path of an expression that is nothing but a name. */
function pathOf(terms: readonly Term[]): string[] | undefined {
  const path = readPath(terms, 0);
  return 2 * path.length - 1 === terms.length ? path.map((name) => name.text) : undefined;
}

function resolveExpression(scope: Scope, terms: readonly Term[]): { type?: string; binding?: Binding } {
  const path = pathOf(terms);
  const found = path && resolveName(scope, path);
  return found?.kind === 'binding' ? found : { type: evidentType(terms) };
}

/** A SELECT and those whose WITH it sees, nearest first. */
function enclosing(select: Select | undefined): Select[] {
  const chain: Select[] = [];
  for (let at = select; at; at = at.parent)
    for (let peer: Select | undefined = at; peer; peer = peer.first) chain.push(peer);
  return chain;
}

/** Answers questions about one statement, working out each SELECT once. Make a new one when the schema changes. */
export class Resolver {
  private readonly scopes = new Map<Select, Scope>();
  private readonly pending = new Set<Select>();

  constructor(
    private readonly structure: Structure,
    private readonly schema: Schema,
  ) {}

  scopeAt(offset: number): Scope {
    const select = this.structure.selects.findLast((candidate) => touches(candidate, offset));
    if (!select) {
      const { target } = this.structure;
      const relations = target ? [this.relation({ ...target, kind: 'table' }, [])] : [];
      return { relations, ctes: [], bindings: relations[0]?.columns ?? [], isComplete: false };
    }
    let scope = this.scopeOf(select);
    for (let inner = select; inner.parent; inner = inner.parent) {
      const outer = this.scopeOf(inner.parent);
      const inherited = inner.isCorrelatable
        ? outer.bindings
        : outer.bindings.filter(({ origin }) => origin && inner.parent!.withItems.includes(origin.item));
      scope = {
        ...scope,
        relations: inner.isCorrelatable ? [...scope.relations, ...outer.relations] : scope.relations,
        bindings: [...scope.bindings, ...inherited],
        isComplete: scope.isComplete && (!inner.isCorrelatable || outer.isComplete),
      };
    }
    const lambdas = enclosing(select)
      .reverse()
      .flatMap((it) => it.lambdas.filter((lambda) => touches(lambda, offset)));
    return lambdas.reduce(withParameters, scope);
  }

  /** The columns of a query's result, in order. An expression without an alias has an empty name. */
  output(query: Query): Columns {
    const [select] = query.selects;
    if (!select || this.pending.has(select) || this.pending.size > MAX_CHAIN) return UNKNOWN;
    const scope = this.scopeOf(select);
    const parts = select.items.map((item): Columns => {
      if (item.star) return expandStar(item, scope);
      const { type, binding } = resolveExpression(scope, item.expression);
      const path = pathOf(item.expression);
      const isQualified = path && path.length > 1 && scope.relations.some(({ names }) => names.includes(path[0]!));
      const name = item.alias?.text ?? path?.slice(isQualified ? 1 : 0).join('.') ?? '';
      const origin = item.alias || !binding?.origin ? { item, select } : binding.origin;
      // In a join `t.a` may keep its qualifier, and `untuple` makes columns of its own.
      const isComplete =
        item.expression[0]!.key !== 'UNTUPLE' &&
        (!!item.alias || (path?.length ?? 1) === 1 || (!!isQualified && scope.relations.length === 1));
      return { columns: [{ ...binding, kind: 'column', name, type, origin }], isComplete };
    });
    // A union's column has the common type of its branches.
    const columns = parts
      .flatMap((part) => part.columns)
      .map((it) => (query.selects.length > 1 ? { ...it, type: undefined } : it));
    return { columns, isComplete: parts.length > 0 && parts.every((part) => part.isComplete) };
  }

  private scopeOf(select: Select): Scope {
    const known = this.scopes.get(select);
    if (known) return known;
    this.pending.add(select);
    const ctes = enclosing(select).flatMap((it) => it.ctes);
    const relations = select.sources.map((source) => this.relation(source, ctes, select));
    this.pending.delete(select);

    // Without FROM, a SELECT reads system.one.
    const columns: Binding[] =
      relations.length > 0 ? relations.flatMap((it) => it.columns) : [{ kind: 'column', name: 'dummy', type: 'UInt8' }];
    const scope: Scope = {
      select,
      relations,
      ctes,
      bindings: columns,
      isComplete: relations.every((it) => it.isComplete),
    };
    scope.bindings = [...select.arrayJoins.flatMap((item) => joinedElements(item, select, scope)), ...columns];
    const shared = select.first?.withItems.map((item) => ({ item, select: select.first! })) ?? [];
    for (const origin of [...shared, ...select.aliases.map((item) => ({ item, select }))]) {
      const { alias, expression } = origin.item;
      if (!alias || select.arrayJoins.includes(origin.item)) continue;
      scope.bindings.unshift({
        kind: 'alias',
        name: alias.text,
        type: resolveExpression(scope, expression).type,
        origin,
      });
    }
    this.scopes.set(select, scope);
    return scope;
  }

  private relation(source: Source, ctes: Cte[], select?: Select): Relation {
    const names = source.alias ? [source.alias.text] : [];
    let found = UNKNOWN;
    let cte: Cte | undefined;
    const listed = (columns: readonly ColumnDefinition[] | undefined, table?: Binding['table']): Columns =>
      columns
        ? {
            columns: columns.map(({ name, type, comment }) => ({ kind: 'column', name, type, comment, table })),
            isComplete: true,
          }
        : UNKNOWN;

    if (source.kind === 'subquery') found = this.output(source.query);
    else if (source.kind === 'function') found = listed(tableFunctionColumns(source.name.text, source.arguments));
    else if (source.kind === 'table') {
      const [database, name] = [source.database?.text, source.table.text];
      names.push(name);
      // In `WITH t AS (SELECT * FROM t)` the inner name is the table; only a later branch of a union recurses.
      const isOwn = ({ query }: Cte): boolean =>
        !!select && !!query.selects[0] && touches(query.selects[0], select.start);
      cte = database ? undefined : ctes.find((it) => it.name.text === name && !isOwn(it));
      found = cte
        ? this.output(cte.query)
        : listed(this.schema.columns(database, name), { database: database ?? this.schema.database, name });
    }
    const renamed = source.columnNames ?? cte?.columnNames;
    const columns = (
      renamed?.map((name, at): Binding => ({ ...found.columns[at], kind: 'column', name })) ?? found.columns
    ).map((it) => ({ ...it, source }));
    return { source, names, cte, columns, isComplete: found.isComplete };
  }
}

function expandStar({ star }: Item, scope: Scope): Columns {
  const { qualifier, except, replaced, opaque } = star!;
  const relations = scope.relations.filter(({ names }) => qualifier.length === 0 || names.includes(qualifier.at(-1)!));
  if (opaque || relations.length === 0) return UNKNOWN;
  const joined = scope.bindings.filter(({ origin }) => origin && scope.select!.arrayJoins.includes(origin.item));
  const columns = relations
    .flatMap((relation) => relation.columns)
    .filter(({ name }) => !except.includes(name))
    .map((column) =>
      replaced.includes(column.name)
        ? { ...column, type: undefined }
        : (joined.find(({ name }) => name === column.name) ?? column),
    );
  // In a join, a name that both sides have comes out a second time with its qualifier.
  const isUnique = new Set(columns.map(({ name }) => name)).size === columns.length;
  return { columns, isComplete: isUnique && joined.length === 0 && relations.every((relation) => relation.isComplete) };
}

/** ARRAY JOIN turns an array into its element, and a Nested into the elements of all its columns. */
function joinedElements(item: Item, select: Select, scope: Scope): Binding[] {
  const path = pathOf(item.expression)?.join('.');
  const name = item.alias?.text ?? path;
  if (!name) return [];
  const { type, binding } = resolveExpression(scope, item.expression);
  const origin = { item, select };
  const nested = path ? scope.bindings.filter((column) => column.name.startsWith(`${path}.`)) : [];
  return [
    item.alias
      ? { kind: 'alias', name, type: elementType(type), origin }
      : { ...binding, kind: 'column', name, type: elementType(type), origin },
    ...nested.map((column) => ({
      ...column,
      name: name + column.name.slice(path!.length),
      type: elementType(column.type),
      origin,
    })),
  ];
}

function withParameters(scope: Scope, { parameters, arrays }: Lambda): Scope {
  // `arrayFold` passes its accumulator last and takes it first, so only a lone parameter is sure of its array.
  const type = parameters.length === 1 && arrays[0] ? elementType(resolveExpression(scope, arrays[0]).type) : undefined;
  return {
    ...scope,
    bindings: [...parameters.map(({ text }): Binding => ({ kind: 'parameter', name: text, type })), ...scope.bindings],
  };
}
