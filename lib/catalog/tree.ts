/** Flattens the catalog into the rows of the schema tree. It reads, and so loads, only what is unfolded. */
import type { Catalog, Lookup } from './catalog';
import type { Column, Database, Matches, Table } from './model';

export type TreeNode =
  | { kind: 'database'; database: Database }
  | { kind: 'table'; table: Table }
  | { kind: 'column'; column: Column }
  | { kind: 'note'; tone: 'loading' | 'empty' | 'error'; text: string };

export type TreeRow = TreeNode & {
  key: string;
  parentKey?: string;
  /** These three count from 1, as ARIA does. */
  level: number;
  position: number;
  siblings: number;
  /** Undefined for a leaf. */
  expanded?: boolean;
};

/** What the user folded or unfolded, by row key. Other rows take their default. */
export type Expansion = ReadonlyMap<string, boolean>;

/** With no more databases than this, the user's own start unfolded. */
const MAX_DATABASES_UNFOLDED = 5;

interface Branch {
  node: TreeNode;
  name: string;
  children?: () => Branch[];
  startsExpanded?: boolean;
}

/** With `matches`, the tree holds only them and their parents. */
export function treeRows(catalog: Catalog, expansion: Expansion, matches?: Matches): TreeRow[] {
  const rows: TreeRow[] = [];
  function add(branches: Branch[], level: number, parentKey?: string): void {
    for (const [index, { node, name, children, startsExpanded = false }] of branches.entries()) {
      const key = (parentKey ?? '') + JSON.stringify(name);
      const expanded = children && (expansion.get(key) ?? startsExpanded);
      rows.push({ ...node, key, parentKey, level, position: index + 1, siblings: branches.length, expanded });
      if (children && expanded) add(children(), level + 1, key);
    }
  }
  add(matches ? matchingDatabases(catalog, matches) : allDatabases(catalog), 1);
  return rows;
}

function allDatabases(catalog: Catalog): Branch[] {
  const databases = catalog.databases().value ?? [];
  const areFew = databases.filter((database) => !database.isSystem).length <= MAX_DATABASES_UNFOLDED;
  return databases.map((database) => ({
    node: { kind: 'database', database },
    name: database.name,
    startsExpanded: areFew && !database.isSystem,
    children: () => branchesOf(catalog.tables(database.name), 'No tables', (table) => [tableBranch(catalog, table)]),
  }));
}

function matchingDatabases(catalog: Catalog, matches: Matches): Branch[] {
  // By database and table, the matching columns; none where only the table's name matches.
  const found = new Map<string, Map<string, Column[]>>();
  function columnsOf(database: string, table: string): Column[] {
    const tables = found.get(database) ?? new Map<string, Column[]>();
    const columns = tables.get(table) ?? [];
    found.set(database, tables.set(table, columns));
    return columns;
  }
  for (const table of matches.tables) columnsOf(table.database, table.name);
  for (const column of matches.columns) columnsOf(column.database, column.table).push(column);

  const databases = (catalog.databases().value ?? []).filter((database) => found.has(database.name));
  return databases.map((database, index) => ({
    node: { kind: 'database', database },
    name: database.name,
    startsExpanded: !database.isSystem || index === 0,
    children: () =>
      branchesOf(catalog.tables(database.name), 'No tables', (table) => {
        const columns = found.get(database.name)!.get(table.name);
        if (!columns) return [];
        const branch = tableBranch(catalog, table);
        if (columns.length === 0) return [branch];
        return [{ ...branch, startsExpanded: true, children: () => columns.map(columnBranch) }];
      }),
  }));
}

function tableBranch(catalog: Catalog, table: Table): Branch {
  return {
    node: { kind: 'table', table },
    name: table.name,
    children: () => branchesOf(catalog.columns(table.database, table.name), 'No columns', (it) => [columnBranch(it)]),
  };
}

function columnBranch(column: Column): Branch {
  return { node: { kind: 'column', column }, name: column.name };
}

function branchesOf<T>({ value, error }: Lookup<T[]>, whenEmpty: string, toBranches: (item: T) => Branch[]): Branch[] {
  // Nothing in ClickHouse has an empty name, so a note's key is free.
  const note = (tone: 'loading' | 'empty' | 'error', text: string): Branch => ({
    node: { kind: 'note', tone, text },
    name: '',
  });
  const branches = value?.flatMap(toBranches) ?? [];
  if (error !== undefined) return [note('error', error), ...branches];
  if (!value) return [note('loading', 'Loading…')];
  return branches.length > 0 ? branches : [note('empty', whenEmpty)];
}
