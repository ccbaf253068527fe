/** From a text file's rows to a table's: the header goes, and each row gets one cell for each column. */
import { plural } from '@/lib/format';
import { inferType } from './infer-types';
import { BadRow, shown, textOf, type Cell, type Column, type Row, type RowSplitter, type TextPlan } from './model';
import { uniqueNames } from './names';
import { splitDelimited } from './split-delimited';
import { splitJson } from './split-json';

type Shape = Pick<TextPlan, 'format' | 'dialect'>;

export function splitterFor({ format, dialect }: Shape): RowSplitter {
  return format === 'json' ? splitJson(dialect.rowsKey) : splitDelimited(dialect);
}

/** Returns the function that gives a row's cells in the order of `columns`, or throws if the row has other cells. */
export function aligner({ format, dialect }: Shape, columns: Column[]): (row: Row) => Cell[] {
  const width = columns.length;
  const newColumn = (source: Column['source'], name: string, cell: Cell): Column => ({
    source,
    name: uniqueNames([...columns.map((column) => column.name), name]).at(-1)!,
    type: inferType([cell], { spelling: dialect, isJson: format === 'json', isPartial: true }),
  });

  if (format === 'json') {
    const places = new Map(columns.map(({ source }, at) => [source, at]));
    return ({ line, keys, cells }) => {
      const aligned = new Array<Cell | undefined>(width).fill(undefined);
      keys!.forEach((key, at) => {
        const place = places.get(key);
        if (place === undefined) {
          const fix = { label: 'Add the column', column: newColumn(key, key, cells[at]!) };
          throw new BadRow(line, `the key ${shown(key)} is not in the rows above. Add a column for it.`, fix);
        }
        if (aligned[place] !== undefined) throw new BadRow(line, `the key ${shown(key)} is there twice. Remove one.`);
        aligned[place] = cells[at];
      });
      return aligned.map((cell) => cell ?? null);
    };
  }

  return ({ line, cells }) => {
    if (cells.length === width) return cells;
    if (cells.length > width && cells.slice(width).every((cell) => cell === '')) return cells.slice(0, width);
    if (cells.length < width && dialect.padShortRows)
      return columns.map((_, at) => (at < cells.length ? cells[at]! : ''));
    const row = shown(cells.map(textOf).join(dialect.delimiter));
    const problem = `${row} has ${plural(cells.length, 'cell')}, but the table has ${plural(width, 'column')}.`;
    if (cells.length > width) {
      throw new BadRow(line, `${problem} Put quotes round a cell that holds the delimiter, or remove the extra cell.`);
    }
    const fix = { label: 'Fill short rows with empty cells', dialect: { padShortRows: true } };
    throw new BadRow(line, `${problem} Complete the row or remove it.`, fix);
  };
}
