/** The structure of one statement. All offsets count from the start of the text that was read. */
import type { Range } from '../lexer';
import type { Term } from './terms';

export interface Name extends Range {
  /** Without quotes. */
  text: string;
}

export interface TableName extends Range {
  database?: Name;
  table: Name;
}

/** An entry of a SELECT, WITH or ARRAY JOIN list, or any other expression that has an alias. */
export interface Item extends Range {
  /** Without the alias. Never empty. */
  expression: Term[];
  alias?: Name;
  /** `*`, `t.*` or `COLUMNS(...)`. It is `opaque` if only the engine can name its columns, as after APPLY. */
  star?: { qualifier: string[]; except: string[]; replaced: string[]; opaque: boolean };
}

export interface Cte {
  name: Name;
  query: Query;
  /** From `WITH name(a, b) AS (...)`. */
  columnNames?: string[];
}

export type Source = Range & {
  alias?: Name;
  /** From `AS name(a, b)`. */
  columnNames?: string[];
  /** The words that join it to the sources before, such as `LEFT ANY JOIN`, or a comma. */
  join?: string;
} & (
    | ({ kind: 'table' } & TableName)
    | { kind: 'function'; name: Name; arguments: Term[][] }
    | { kind: 'subquery'; query: Query }
    /** A parameter, or text that makes no sense yet. */
    | { kind: 'unknown' }
  );

/** The range is that of its body. */
export interface Lambda extends Range {
  parameters: Name[];
  /** The arrays that the call passes after it, one for each parameter. */
  arrays: Term[][];
}

/** A name that stands where a value does: `a`, `t.a`, `db.t.a.b`. */
export interface NameUse extends Range {
  path: Name[];
  /** It may as well be something else: a keyword, a unit, the table of `x IN t`, a function passed by name. */
  isDoubtful: boolean;
}

export interface Call {
  name: Name;
  /** The parentheses after the name: two for a parametric aggregate. */
  groups: Term[];
}

/** It runs from its keyword to the next clause. */
export interface Clause extends Range {
  /** `SELECT`, `FROM`, `JOIN`, `ON`, `ARRAY JOIN`, `GROUP BY` and so on. A comma between sources is a `JOIN`. */
  kind: string;
  keywords: Term[];
  terms: Term[];
}

export interface Select extends Range {
  /** The SELECT that it is nested in. */
  parent?: Select;
  /** The first SELECT of its union, whose WITH it shares. Undefined for that one itself. */
  first?: Select;
  /** It stands in an expression, so it may use its parent's columns. */
  isCorrelatable: boolean;
  clauses: Clause[];
  ctes: Cte[];
  withItems: Item[];
  items: Item[];
  sources: Source[];
  arrayJoins: Item[];
  /** Every expression with an alias, wherever it stands: ClickHouse shows them to the whole SELECT. */
  aliases: Item[];
  lambdas: Lambda[];
  names: NameUse[];
  calls: Call[];
}

/** One SELECT, or several that UNION, EXCEPT or INTERSECT join. */
export interface Query extends Range {
  selects: Select[];
}

export interface Structure {
  terms: Term[];
  /** The outermost query, also that of an INSERT, a CREATE or an EXPLAIN. */
  query?: Query;
  /** Every SELECT, each before those that it holds. */
  selects: Select[];
  /** The table that a statement other than a query acts on. */
  target?: TableName;
}
