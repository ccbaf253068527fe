/** Columns, tables and databases. */
import { qualifiedName } from '@/lib/catalog/model';
import { quoteIdentifier } from '@/lib/sql/quote';
import { resolveName, type Binding, type Scope } from '@/lib/sql/scope/scope';
import { membersOf } from '@/lib/sql/scope/types';
import type { LanguageContext } from '../service';
import { WEIGHT, type Suggestions } from './suggestions';

const MAX_FOREIGN_DATABASES = 5;

/** The stand-in for the word at the caret, which may have been read as an alias. */
const isOffered = (name: string): boolean => name !== '' && name !== '_';

function offerBinding(list: Suggestions, { name, kind, type, comment }: Binding, owner?: string): void {
  const prefix = owner === undefined ? '' : `${quoteIdentifier(owner)}.`;
  list.offer(name, kind === 'parameter' ? WEIGHT.parameter : WEIGHT.column, () => ({
    label: owner === undefined ? name : `${owner}.${name}`,
    kind,
    detail: type ?? (kind === 'column' ? undefined : kind),
    insert: { before: prefix + quoteIdentifier(name) },
    note: comment || undefined,
  }));
}

/** What follows `t.`, `tuple.` or `nested.`. */
export function offerMembers(list: Suggestions, scope: Scope, qualifier: string[]): void {
  const relation = scope.relations.find(({ names }) => names.includes(qualifier.at(-1)!));
  if (relation) return relation.columns.forEach((column) => isOffered(column.name) && offerBinding(list, column));
  const found = resolveName(scope, qualifier);
  if (found.kind === 'binding' && found.type)
    for (const member of membersOf(found.type)) offerBinding(list, { ...member, kind: 'column' });
  const prefix = `${qualifier.at(-1)}.`;
  const nested = scope.bindings.filter(({ name }) => name.startsWith(prefix));
  for (const binding of nested.filter((it, at) => nested.findIndex(({ name }) => name === it.name) === at))
    offerBinding(list, { ...binding, name: binding.name.slice(prefix.length) });
}

/** With `mayQualify`, a column that several joined tables have is offered once for each, under the table's name. */
export function offerColumns(list: Suggestions, scope: Scope, offset: number, mayQualify: boolean): void {
  const byName = new Map<string, Binding[]>();
  for (const binding of scope.bindings) {
    const item = binding.kind === 'alias' ? binding.origin?.item : undefined;
    const isBeingDefined = item && item.start <= offset && offset <= item.end;
    if (isOffered(binding.name) && !isBeingDefined)
      byName.set(binding.name, [...(byName.get(binding.name) ?? []), binding]);
  }
  for (const bindings of byName.values()) {
    const owners = bindings.map(
      ({ source }) =>
        scope.relations.find((it) => it.source === source && scope.select?.sources.includes(source))?.names[0],
    );
    const isAmbiguous = mayQualify && owners[0] !== undefined && new Set(owners.filter(Boolean)).size > 1;
    if (isAmbiguous) bindings.forEach((binding, at) => owners[at] && offerBinding(list, binding, owners[at]));
    else offerBinding(list, bindings[0]!);
  }
  for (const {
    names: [name],
    source,
  } of mayQualify ? scope.relations : []) {
    if (name === undefined || (!source.alias && scope.relations.length === 1)) continue;
    const detail = source.kind === 'table' && source.alias ? source.table.text : undefined;
    list.offer(name, WEIGHT.table, () => ({
      label: name,
      kind: 'table',
      detail,
      insert: { before: `${quoteIdentifier(name)}.` },
    }));
  }
}

export function offerDatabases(list: Suggestions, { catalog, state }: LanguageContext, suffix: '' | '.'): void {
  for (const name of new Set([...(catalog.databases().value ?? []).map((it) => it.name), ...state.databases]))
    list.offer(name, WEIGHT.database, () => ({
      label: name,
      kind: 'database',
      detail: 'database',
      insert: { before: quoteIdentifier(name) + suffix },
    }));
}

/** The tables of `database`; without one, the CTEs, the temporary tables and those of the current database. */
export function offerTables(
  list: Suggestions,
  { catalog, state }: LanguageContext,
  scope: Scope,
  database?: string,
): void {
  const own = new Map<string, string>();
  for (const table of state.tables) {
    if (table.database === (database ?? state.database)) own.set(table.name, 'in this script');
    else if (table.database === database) own.set(table.name, 'temporary');
  }
  if (database === undefined) for (const cte of scope.ctes) own.set(cte.name.text, 'WITH');

  const offer = (name: string, detail: string, weight: number, note?: string): void =>
    list.offer(name, weight, () => ({
      label: name,
      kind: 'table',
      detail,
      note,
      insert: { before: quoteIdentifier(name) },
    }));
  for (const [name, detail] of own) offer(name, detail, WEIGHT.column);
  for (const { name, engine, comment } of catalog.tables(database ?? state.database).value ?? [])
    if (!own.has(name))
      offer(name, engine, name.startsWith('.inner') ? WEIGHT.buried : WEIGHT.table, comment || undefined);
}

/** The tables of the user's other databases, under their full names, if those are few enough to load. */
export function offerForeignTables(list: Suggestions, { catalog, state }: LanguageContext): void {
  const others = (catalog.databases().value ?? []).filter(({ name, isSystem }) => !isSystem && name !== state.database);
  for (const { name: database } of others.length <= MAX_FOREIGN_DATABASES ? others : []) {
    for (const table of catalog.tables(database).value ?? []) {
      list.offer(table.name, table.name.startsWith('.inner') ? WEIGHT.buried : WEIGHT.foreignTable, () => ({
        label: `${database}.${table.name}`,
        kind: 'table',
        detail: table.engine,
        note: table.comment || undefined,
        insert: { before: qualifiedName(table) },
      }));
    }
  }
}
