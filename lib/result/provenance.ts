/** Finds what made each column of a result, through aliases, CTEs, subqueries, unions and views. */
import { classify } from '@/lib/sql/classify';
import { readItem } from '@/lib/sql/scope/expressions';
import type { Item, Query, Select, Source } from '@/lib/sql/scope/model';
import { readStructure } from '@/lib/sql/scope/structure';
import { readTerms, splitList } from '@/lib/sql/scope/terms';
import { itemOf, merge, tupleOf, type Origin } from './origin';
import { originOf, type Names } from './origin-of-expression';

/** Bounds a chain of aliases or of views, so that none can exhaust the stack. */
const MAX_STEPS = 100;
const MAX_NESTED_VIEWS = 16;

export interface Tables {
  /** The statement that made a view. Undefined for anything else. A name that `isCalled` is most often a table function. */
  viewSql(database: string | undefined, name: string, isCalled: boolean): string | undefined;
  /** Undefined if they are not known. */
  columnNames(database: string | undefined, name: string): string[] | undefined;
}

/** A column of a query, or a gap: any number of columns of which nothing is known, except perhaps their names. */
type Output = { name?: string; origin(): Origin | undefined } | { gap: true; mayHold?(name: string): boolean };

const isGap = (output: Output | undefined): output is Extract<Output, { gap: true }> => !!output && 'gap' in output;
const GAP: Output[] = [{ gap: true }];

/** The output at `index` of `count`, where gaps leave no doubt about which it is. */
function outputAt(outputs: Output[], index: number, count: number): Output | undefined {
  const firstGap = outputs.findIndex(isGap);
  if (firstGap < 0) return outputs.length === count ? outputs[index] : undefined;
  const fromEnd = outputs.length - (count - index);
  return index < firstGap ? outputs[index] : fromEnd > outputs.findLastIndex(isGap) ? outputs[fromEnd] : undefined;
}

const originOfOutput = (output: Output | undefined): Origin | undefined =>
  isGap(output) ? undefined : output?.origin();

function named(outputs: Output[], name: string): Output | undefined {
  return outputs.find((output) => (isGap(output) ? output.mayHold?.(name) : output.name === name));
}

function renamed(outputs: Output[], names: string[] | undefined): Output[] {
  return (
    names?.map((name, index) => ({ name, origin: () => originOfOutput(outputAt(outputs, index, names.length)) })) ??
    outputs
  );
}

function ownName({ alias, expression }: Item): string | undefined {
  const isPath = expression.every((term, index) => (index % 2 === 1 ? term.key === '.' : term.kind !== 'group'));
  return alias?.text ?? (isPath ? expression.at(-1)!.text : undefined);
}

/** The SELECTs whose WITH clauses `select` sees, the nearest first. */
function withScopes(select: Select | undefined): Select[] {
  return select ? [select, ...(select.first ? [select.first] : []), ...withScopes(select.parent)] : [];
}

/** Traces one statement. */
class Tracer {
  private readonly structure;
  private readonly selects = new Map<Select, Output[]>();
  private readonly items = new Map<Item, Origin | undefined>();
  private readonly sources = new Map<Source, Output[]>();
  private readonly pending = new Set<Item>();

  constructor(
    sql: string,
    private readonly tables: Tables,
    private readonly viewDepth = 0,
  ) {
    this.structure = readStructure(sql);
  }

  outputs(): Output[] {
    return this.structure.query ? this.ofSelects(this.structure.query.selects) : GAP;
  }

  private ofSelects(selects: Query['selects']): Output[] {
    const [first = GAP, ...others] = selects.map((select) => this.ofSelect(select));
    if (others.length === 0) return first;
    const count = [first, ...others].find((outputs) => !outputs.some(isGap))?.length ?? Infinity;
    return first.map((output, index) => {
      if (isGap(output)) return output;
      const position = first.slice(0, index).some(isGap) ? count - (first.length - index) : index;
      const origins = (): (Origin | undefined)[] =>
        others.map((outputs) => originOfOutput(outputAt(outputs, position, count)));
      return { name: output.name, origin: () => merge([output.origin(), ...origins()]) };
    });
  }

  private ofSelect(select: Select): Output[] {
    if (!this.selects.has(select)) {
      // A recursive CTE meets itself here.
      this.selects.set(select, GAP);
      const outputs = select.items.flatMap((item) =>
        item.star ? this.ofStar(item, select) : [{ name: ownName(item), origin: () => this.ofItem(item, select) }],
      );
      this.selects.set(select, outputs);
    }
    return this.selects.get(select)!;
  }

  private ofStar({ star, expression }: Item, select: Select): Output[] {
    if (star!.opaque) return GAP;
    const replacing = expression[expression.findIndex(({ key }) => key === 'REPLACE') + 1];
    const replacements =
      star!.replaced.length > 0 ? splitList(replacing?.children ?? []).map((run) => readItem(run, false)) : [];
    return this.sourcesNamed(select, star!.qualifier.at(-1))
      .flatMap((source) => this.ofSource(source, select))
      .flatMap((output): Output[] => {
        if (isGap(output) || output.name === undefined) return [output];
        const { name } = output;
        if (star!.except.includes(name)) return [];
        if (star!.replaced.includes(name)) {
          const item = replacements.find(({ alias }) => alias?.text === name);
          return [{ name, origin: () => item && this.ofItem(item, select) }];
        }
        const isUnfolded = select.arrayJoins.some((item) => !item.alias && ownName(item) === name);
        return [isUnfolded ? { name, origin: () => itemOf(output.origin()) } : output];
      });
  }

  private sourcesNamed({ sources }: Select, qualifier: string | undefined): Source[] {
    if (qualifier === undefined) return sources;
    return sources.filter(
      (source) => source.alias?.text === qualifier || (source.kind === 'table' && source.table.text === qualifier),
    );
  }

  private ofSource(source: Source, select: Select): Output[] {
    if (!this.sources.has(source))
      this.sources.set(source, renamed(this.readSource(source, select), source.columnNames));
    return this.sources.get(source)!;
  }

  private readSource(source: Source, select: Select): Output[] {
    if (source.kind === 'subquery') return this.ofSelects(source.query.selects);
    if (source.kind === 'unknown') return GAP;
    // A view that takes parameters is called like a function.
    const [database, name] =
      source.kind === 'table' ? [source.database?.text, source.table.text] : [undefined, source.name.text];
    const ctes = database || source.kind !== 'table' ? [] : withScopes(select).flatMap((scope) => scope.ctes);
    const cte = ctes.find(
      ({ name: { text }, query }) => text === name && (select.start < query.start || select.start >= query.end),
    );
    if (cte) return renamed(this.ofSelects(cte.query.selects), cte.columnNames);
    const viewSql =
      this.viewDepth < MAX_NESTED_VIEWS ? this.tables.viewSql(database, name, source.kind === 'function') : undefined;
    if (viewSql) return new Tracer(viewSql, this.tables, this.viewDepth + 1).outputs();
    // Only in a join can a table's column hide another of the same name.
    if (source.kind !== 'table' || select.sources.length < 2) return GAP;
    return [{ gap: true, mayHold: (column) => this.tables.columnNames(database, name)?.includes(column) ?? false }];
  }

  private ofItem(item: Item, select: Select): Origin | undefined {
    if (this.items.has(item) || this.pending.has(item) || this.pending.size > MAX_STEPS) return this.items.get(item);
    this.pending.add(item);
    const origin = originOf(item.expression, this.namesIn(select));
    this.pending.delete(item);
    this.items.set(item, select.arrayJoins.includes(item) ? itemOf(origin) : origin);
    return this.items.get(item);
  }

  private namesIn(select: Select): Names {
    return {
      name: (path) => this.ofName(path, select),
      subquery: ({ start, end }) => {
        const own = this.structure.selects.filter(
          (inner) => inner.parent === select && inner.start >= start && inner.end <= end,
        );
        const origins = this.ofSelects(own).map(originOfOutput);
        return origins.length === 1 ? origins[0] : tupleOf(origins);
      },
    };
  }

  private ofName(path: string[], select: Select): Origin | undefined {
    const name = path.at(-1)!;
    // In `round(c) AS c` the inner name is the source's column.
    const defines = (item: Item): boolean => path.length === 1 && ownName(item) === name && !this.pending.has(item);
    const own = select.aliases.find(defines) ?? select.arrayJoins.find(defines);
    if (own) return this.ofItem(own, select);
    const column = named(
      this.sourcesNamed(select, path.at(-2)).flatMap((source) => this.ofSource(source, select)),
      name,
    );
    if (column) return originOfOutput(column);
    for (const scope of withScopes(select)) {
      const item = scope.withItems.find(defines);
      if (item) return this.ofItem(item, scope);
    }
    return undefined;
  }
}

/** One origin for each of `columnNames`, the columns that `sql` gave. */
export function traceColumns(sql: string, columnNames: string[], tables: Tables): (Origin | undefined)[] {
  if (!classify(sql).isQuery) return [];
  const outputs = new Tracer(sql, tables).outputs();
  const hasUnnamed = outputs.some((output) => !isGap(output) && output.name === undefined);
  const isUnion = /\bUNION\b/i.test(sql);
  return columnNames.map((name, index) => {
    const isFirstOfName = columnNames.indexOf(name) === index;
    const output = outputAt(outputs, index, columnNames.length) ?? (isFirstOfName ? named(outputs, name) : undefined);
    if (output || !hasUnnamed || isUnion) return originOfOutput(output);
    // The engine names a column that has no alias after its expression.
    return originOf(readTerms(name), { name: () => undefined, subquery: () => undefined });
  });
}
