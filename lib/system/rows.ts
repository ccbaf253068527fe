import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { selectText, type Row } from '@/lib/engine/select';
import { parseTsv, TABLE_FORMAT } from '@/lib/result/tsv';
import { isNumeric } from '@/lib/result/types';

export interface RowsColumn {
  name: string;
  type: string;
  comment?: string;
}

/** A small answer with its columns' types, each value as ClickHouse prints it. */
export interface Rows {
  columns: RowsColumn[];
  rows: Row[];
}

export async function selectTyped(engine: Pick<Engine, 'execute'>, request: QueryRequest): Promise<Rows> {
  const { names, types, rows } = parseTsv(await selectText(engine, { ...request, format: TABLE_FORMAT }));
  return {
    columns: names.map((name, index) => ({ name, type: types[index] ?? '' })),
    rows: rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index] ?? null]))),
  };
}

export interface Sort {
  column: string;
  descending: boolean;
}

const TEXT_ORDER = new Intl.Collator('en', { numeric: true });
const INTEGER = /^-?\d+$/;

function compareNumbers(a: string, b: string): number {
  if (INTEGER.test(a) && INTEGER.test(b)) return Number(BigInt(a) - BigInt(b));
  const value = (text: string): number => Number(text.replace('inf', 'Infinity').replace('nan', '-Infinity'));
  return value(a) - value(b) || 0;
}

/** NULL comes last in both directions, as in ClickHouse. */
export function sortRows({ columns, rows }: Rows, { column, descending }: Sort): Row[] {
  const type = columns.find(({ name }) => name === column)?.type ?? '';
  const compare = isNumeric(type) ? compareNumbers : TEXT_ORDER.compare;
  return rows.toSorted(({ [column]: a = null }, { [column]: b = null }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return descending ? compare(b, a) : compare(a, b);
  });
}
