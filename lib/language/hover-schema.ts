/** Describes the database, table or column that a name means. All of it is the user's text, and none is Markdown. */
import type { Lookup } from '@/lib/catalog/catalog';
import { formatBytes, plural } from '@/lib/format';
import { quoteIdentifier } from '@/lib/sql/quote';
import type { Name, TableName } from '@/lib/sql/scope/model';
import { resolveName, Resolver, type Binding, type Relation } from '@/lib/sql/scope/scope';
import { touches } from '@/lib/sql/scope/terms';
import type { ColumnDefinition } from '@/lib/sql/scope/types';
import type { CaretStatement } from './hover-subject';
import { definedTable, schemaOf, type LanguageContext } from './service';

export interface SchemaCard {
  /** SQL: the name, with its type or its columns. */
  declaration: string;
  facts: string[];
  comment?: string;
}

const MAX_COLUMNS_LISTED = 12;
const MAX_EXPRESSION_LENGTH = 300;
/** A table's columns, then its row in the list of tables. */
const MAX_LOAD_ROUNDS = 3;

const declare = ({ name, type }: ColumnDefinition): string => `${quoteIdentifier(name)} ${type ?? ''}`.trim();
const present = (facts: (string | false | undefined)[]): string[] => facts.filter((fact): fact is string => !!fact);

function withColumns(name: string, columns: readonly ColumnDefinition[]): string {
  const named = columns.filter((column) => column.name !== '');
  const lines = named.slice(0, MAX_COLUMNS_LISTED).map(declare);
  if (named.length > lines.length) lines.push(`-- and ${plural(named.length - lines.length, 'more column')}`);
  return lines.length > 0 ? `${name} (\n  ${lines.join(',\n  ')}\n)` : name;
}

function databaseCard(name: string, { catalog }: LanguageContext): SchemaCard | undefined {
  const database = catalog.databases().value?.find((candidate) => candidate.name === name);
  if (!database) return undefined;
  const tables = catalog.tables(name).value;
  const facts = present(['Database', database.engine, tables && plural(tables.length, 'table')]);
  return { declaration: quoteIdentifier(name), facts, comment: database.comment };
}

function tableCard(written: TableName, context: LanguageContext): SchemaCard | undefined {
  const [name, database] = [written.table.text, written.database?.text ?? context.state.database];
  const columns = schemaOf(context).columns(written.database?.text, name) ?? [];
  const defined = definedTable(context.state, written.database?.text, name);
  const isTemporary = defined && defined.database === undefined;
  const table = isTemporary ? undefined : context.catalog.tables(database).value?.find((it) => it.name === name);
  if (!table) {
    const facts = [isTemporary ? 'Temporary table' : 'Table made by this script'];
    return defined && { declaration: withColumns(quoteIdentifier(name), columns), facts };
  }
  return {
    declaration: withColumns(`${quoteIdentifier(database)}.${quoteIdentifier(name)}`, columns),
    facts: present([
      table.engine,
      table.rows !== undefined && plural(table.rows, 'row'),
      table.bytes !== undefined && formatBytes(table.bytes),
      table.sortingKey && `ordered by ${table.sortingKey}`,
      table.partitionKey && `partitioned by ${table.partitionKey}`,
    ]),
    comment: table.comment,
  };
}

function relationCard({ source, names, cte, columns }: Relation, context: LanguageContext): SchemaCard | undefined {
  if (source.kind === 'table' && !cte) return tableCard(source, context);
  const what = cte ? 'Common table expression' : source.kind === 'function' ? 'Table function' : 'Subquery';
  return { declaration: withColumns(quoteIdentifier(names[0] ?? ''), columns), facts: [what] };
}

function bindingCard(binding: Binding, sql: string, { catalog }: LanguageContext): SchemaCard {
  const { kind, table, origin } = binding;
  if (kind === 'parameter') return { declaration: declare(binding), facts: ['Lambda parameter'] };
  if (origin?.item.alias) {
    const text = sql.slice(origin.item.start, origin.item.end);
    const declaration = text.length > MAX_EXPRESSION_LENGTH ? declare(binding) : text;
    return { declaration, facts: present(['Alias', binding.type]) };
  }
  const column = table && catalog.columns(table.database, table.name).value?.find((it) => it.name === binding.name);
  return {
    declaration: `${declare(binding)} ${column?.defaultClause ?? ''}`.trim(),
    facts: present([
      table ? `Column of ${table.database}.${table.name}` : 'Column',
      column?.inSortingKey && 'in the sorting key',
      column?.inPartitionKey && 'in the partition key',
    ]),
    comment: binding.comment,
  };
}

function cardAt({ sql, structure, word }: CaretStatement, context: LanguageContext): SchemaCard | undefined {
  const { terms, at } = word!;
  const term = terms[at]!;
  const is = (name: Name | undefined): boolean => name?.start === term.start;
  const sources = structure.selects.flatMap((select) => select.sources);
  const tableNames = [...sources.filter((source) => source.kind === 'table'), structure.target];
  if (tableNames.some((name) => is(name?.database)) || ['USE', 'DATABASE'].includes(terms[at - 1]?.key ?? ''))
    return databaseCard(term.text, context);

  const scope = new Resolver(structure, schemaOf(context)).scopeAt(term.start);
  const relation = scope.relations.find(
    ({ source, cte }) => is(source.alias) || is(cte?.name) || (source.kind === 'table' && is(source.table)),
  );
  if (relation) return relationCard(relation, context);
  if (is(structure.target?.table)) return tableCard(structure.target!, context);

  // A keyword may be spelled as a column is.
  const { select } = scope;
  const isUsed = select?.names.some((use) => touches(use, term.start)) || select?.aliases.some((it) => is(it.alias));
  if (select && !isUsed) return undefined;
  const path = [term.text];
  for (let before = at - 2; terms[before] && terms[before + 1]!.key === '.'; before -= 2)
    path.unshift(terms[before]!.text);
  const found = resolveName(scope, path);
  if (found.kind === 'relation') return relationCard(found.relation, context);
  if (found.kind === 'unknown') return terms[at + 1]?.key === '.' ? databaseCard(term.text, context) : undefined;
  if (found.members.length === 0) return bindingCard(found.binding, sql, context);
  return { declaration: declare({ name: term.text, type: found.type }), facts: [`Part of ${found.binding.name}`] };
}

/** Waits for the parts of the catalog that the answer needs, and for no others. */
export async function schemaCard(statement: CaretStatement, context: LanguageContext): Promise<SchemaCard | undefined> {
  const loading: Promise<unknown>[] = [];
  const watch = <T>(lookup: Lookup<T>): Lookup<T> => {
    if (lookup.loading) loading.push(lookup.settled);
    return lookup;
  };
  const catalog: LanguageContext['catalog'] = {
    ...context.catalog,
    databases: () => watch(context.catalog.databases()),
    tables: (database) => watch(context.catalog.tables(database)),
    columns: (database, table) => watch(context.catalog.columns(database, table)),
  };
  for (let round = 1; ; round++) {
    const card = cardAt(statement, { ...context, catalog });
    if (loading.length === 0 || round === MAX_LOAD_ROUNDS) return card;
    await Promise.all(loading.splice(0));
  }
}
