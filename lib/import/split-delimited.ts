/**
 * Splits CSV and TSV into rows. An import needs three things at once from this step: each row's true line, padding
 * trimmed outside quotes but kept inside them, and a quote after padding (`a, "b, c"`) read as a quote.
 */
import { unescapeTsv } from '@/lib/result/tsv';
import { BadRow, shown, type Cell, type Dialect, type RowSplitter } from './model';
import { countLines, MAX_ROW_CHARS } from './read-text';

export type Layout = Pick<Dialect, 'delimiter' | 'escapes' | 'startLine'>;

const NULL_MARK = '\\N';

/** Rows with no text in any cell are left out. */
export function splitDelimited({ delimiter, escapes, startLine }: Layout): RowSplitter {
  let rest = '';
  let line = 1;

  function bare(raw: string): Cell {
    if (raw === NULL_MARK) return null;
    return escapes ? unescapeTsv(raw) : raw.trim();
  }

  function unclosed(text: string, at: number): BadRow {
    const start = shown(text.slice(at).split('\n', 1)[0]!);
    return new BadRow(line, `the quote that opens ${start} is not closed. Close it, or double a quote inside a cell.`);
  }

  /** The row at `start` and the index of its line end; undefined if that is still to come. */
  function quotedRow(text: string, start: number, isLast: boolean): { cells: Cell[]; end: number } | undefined {
    const cells: Cell[] = [];
    for (let at = start; ; at++) {
      let open = at;
      while (text[open] === ' ') open++;
      let quoted: string | undefined;
      if (text[open] === '"') {
        let close = text.indexOf('"', open + 1);
        while (close !== -1 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close === -1) {
          if (isLast || text.length - start > MAX_ROW_CHARS) throw unclosed(text, open);
          return undefined;
        }
        let after = close + 1;
        while (text[after] === ' ') after++;
        if (after === text.length) return undefined;
        const inside = text.slice(open + 1, close);
        if (text[after] === delimiter || text[after] === '\n') [quoted, at] = [inside.replaceAll('""', '"'), after];
        // `"Big" deal` is text as it stands, but not if the quote has swallowed other cells.
        else if (inside.includes('\n') || inside.includes(delimiter)) throw unclosed(text, open);
      }
      const from = at;
      while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
      if (at === text.length) return undefined;
      cells.push(quoted ?? bare(text.slice(from, at)));
      if (text[at] === '\n') return { cells, end: at };
    }
  }

  return (piece, isLast, onRow) => {
    const text = rest + piece + (isLast ? '\n' : '');
    let at = 0;
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', at)) {
      const plain = text.slice(at, end);
      let cells: Cell[] = [];
      let lines = 1;
      if (line >= startLine && !escapes && plain.includes('"')) {
        const row = quotedRow(text, at, isLast);
        if (!row) break;
        if (row.end > end) lines += countLines(text.slice(at, row.end));
        ({ cells, end } = row);
      } else if (line >= startLine) {
        cells = plain.split(delimiter).map(bare);
      }
      if (cells.some((cell) => cell !== '')) onRow({ line, cells });
      line += lines;
      at = end + 1;
    }
    rest = text.slice(at);
    if (rest.length > 2 * MAX_ROW_CHARS) throw new BadRow(line, 'the line does not end. Is this a CSV or TSV file?');
  };
}
