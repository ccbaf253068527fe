import { quoteIdentifier } from '@/lib/sql/quote';

export interface Database {
  name: string;
  engine: string;
  comment: string;
  isSystem: boolean;
}

export interface Table {
  database: string;
  name: string;
  engine: string;
  comment: string;
  /** Undefined where the engine cannot tell without reading, as for a view. */
  rows?: number;
  bytes?: number;
  sortingKey: string;
  partitionKey: string;
}

export interface Column {
  database: string;
  table: string;
  name: string;
  type: string;
  comment: string;
  /** Such as `DEFAULT now()`; empty if there is none. */
  defaultClause: string;
  inSortingKey: boolean;
  inPartitionKey: boolean;
}

export interface Matches {
  tables: Pick<Table, 'database' | 'name'>[];
  columns: Column[];
  /** More matched than are listed. */
  truncated: boolean;
}

export interface ServerFunction {
  name: string;
  isAggregate: boolean;
  aliasOf?: string;
  caseInsensitive: boolean;
  /** Defined by a user, in SQL or otherwise. */
  isUserDefined: boolean;
  /** The CREATE FUNCTION statement of one that is defined in SQL. */
  definition?: string;
}

/** A list is undefined if the engine is too old to have it, or the user may not read it. */
export interface ServerFunctions {
  functions?: ServerFunction[];
  tableFunctions?: string[];
}

export const SYSTEM_DATABASES = ['system', 'information_schema', 'INFORMATION_SCHEMA'];
const PREVIEW_ROWS = 100;

export function qualifiedName(table: Pick<Table, 'database' | 'name'>): string {
  return `${quoteIdentifier(table.database)}.${quoteIdentifier(table.name)}`;
}

export function previewSql(table: Pick<Table, 'database' | 'name'>): string {
  return `SELECT *\nFROM ${qualifiedName(table)}\nLIMIT ${PREVIEW_ROWS}`;
}

export function showCreateSql(table: Table): string {
  // As raw text, the statement's lines show as lines and not as one cell.
  return `SHOW CREATE TABLE ${qualifiedName(table)}\nFORMAT TabSeparatedRaw`;
}
