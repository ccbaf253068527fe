/** Checks the names of tables and databases. */
import { quoteIdentifier } from '@/lib/sql/quote';
import type { Name, Structure, TableName } from '@/lib/sql/scope/model';
import { isName } from '@/lib/sql/scope/terms';
import { hasTable, type LanguageContext } from '../service';
import { misspelling, type Diagnostic } from './model';
import { similarNames } from './similar';

/** Other engines find tables on demand, so their lists prove nothing. */
const LISTS_ALL_TABLES = /^(?:Atomic|Ordinary|Memory|Replicated|Shared|Overlay)$/;
/** The embedded engine reads `FROM data.csv` from a file. */
const FILE_NAME = /[./]|^(?:[ct]sv|parquet|json|jsonl|ndjson|arrow|orc|avro|native|npy)$/i;
const NEEDS_ITS_TABLE = /^(?:INSERT|ALTER|DELETE|UPDATE|OPTIMIZE|(?:DROP|TRUNCATE) TABLE) /;
/** Looking through more for a table's true home would load much of a large schema. */
const MAX_DATABASES_SEARCHED = 10;

function checkDatabase(name: Name, { catalog, state }: LanguageContext): Diagnostic | undefined {
  const { value, loading, error } = catalog.databases();
  if (!value || loading || error !== undefined) return undefined;
  const names = [...value.map((database) => database.name), ...state.databases];
  // A user with few grants may read system.one without seeing its database.
  if (names.includes(name.text) || /^(?:system|information_schema)$/.test(name.text)) return undefined;
  return misspelling(name, `Unknown database ${name.text}.`, similarNames(name.text, names).map(quoteIdentifier));
}

function checkTable({ database, table }: TableName, context: LanguageContext): Diagnostic | undefined {
  const { catalog, state } = context;
  if (FILE_NAME.test(table.text)) return undefined;
  const home = database?.text ?? state.database;
  const databases = catalog.databases().value ?? [];
  const listed = databases.find(({ name }) => name === home);
  if (!listed) return database && checkDatabase(database, context);
  if (!LISTS_ALL_TABLES.test(listed.engine) || hasTable(context, database?.text, table.text) !== false)
    return undefined;

  const namesIn = (name: string): string[] => [
    ...(catalog.tables(name).value ?? []).map((it) => it.name),
    ...state.tables.filter((it) => (it.database ?? state.database) === name).map((it) => it.name),
  ];
  const elsewhere = (database ? [] : databases.filter(({ engine }) => LISTS_ALL_TABLES.test(engine)))
    .slice(0, MAX_DATABASES_SEARCHED)
    .filter(({ name }) => namesIn(name).includes(table.text))
    .map(({ name }) => `${quoteIdentifier(name)}.${quoteIdentifier(table.text)}`);
  const meant = [...elsewhere, ...similarNames(table.text, namesIn(home)).map(quoteIdentifier)];
  return misspelling(table, `Unknown table ${table.text} in ${home}.`, meant);
}

export function checkTables({ terms, selects, target }: Structure, context: LanguageContext): Diagnostic[] {
  const phrase = terms.map(({ key }) => key).join(' ');
  // The other servers of a cluster may have tables that this one lacks.
  if (phrase.includes(' ON CLUSTER')) return [];
  const own = new Set(
    selects
      .flatMap(({ ctes, withItems }) => [...ctes.map(({ name }) => name), ...withItems.map(({ alias }) => alias)])
      .map((name) => name?.text),
  );
  const tables: TableName[] = selects
    .flatMap(({ sources }) => sources.filter((source) => source.kind === 'table'))
    .filter(({ database, table }) => database || !own.has(table.text));
  if (target && NEEDS_ITS_TABLE.test(phrase) && !phrase.includes(' IF EXISTS')) tables.push(target);
  const used = phrase.startsWith('USE') && terms.length === 2 && isName(terms[1]) ? terms[1] : undefined;
  return [used && checkDatabase(used, context), ...tables.map((table) => checkTable(table, context))].filter(
    (diagnostic) => diagnostic !== undefined,
  );
}
