/** The result formats that EXPLAIN's rows arrive in. Each gives the bare rows, or undefined if the text is not its own. */
import { dsvFormat } from 'd3';
import { unescapeTsv } from '@/lib/result/tsv';
import type { FieldValue } from '../model';
import { parseCutJson } from './cut-json';
import { dedent, splitLabel } from './lines';

type Container = (lines: string[]) => string[] | undefined;

const BOX_RULE = /^ *[┌┏┡├└┗╔+][─━═-]/;
const BOX_ROW = /^ *(?:\d+\. +)?[│|](?:[ ↳>]|$)/;
/** A row's right edge, with the hint that may follow a large number. */
const BOX_EDGE = /[ ↴\\][│|](?: -- [\d.]+ [a-z]+)?$/;

/** Pretty formats and Markdown tables. A plan's own tree has bars on the left too, so the right edge decides. */
const box: Container = (lines) => {
  const first = lines.findIndex((line, index) => {
    const isTop = (above = '') => /^ *(?:[┌┡]|\+-)/.test(above);
    return BOX_ROW.test(line) && /[\w[]/.test(line) && (BOX_EDGE.test(line) || isTop(lines[index - 1]));
  });
  if (first < 0) return undefined;
  const isMarkdown = lines.some((line) => /^ *\| ?:?-/.test(line));
  const rows: string[] = [];
  // Older clients print the further lines of a cell bare, up to the row's right edge.
  let inCell = false;
  for (const line of lines.slice(first)) {
    if (BOX_RULE.test(line)) inCell = false;
    const start: number | undefined = inCell ? 0 : BOX_ROW.exec(line)?.[0].length;
    if (start === undefined || BOX_RULE.test(line) || /^ *\| ?:?-/.test(line)) continue;
    const edge = BOX_EDGE.exec(line);
    rows.push(line.slice(start, edge?.index).trimEnd());
    inCell = !edge;
  }
  return isMarkdown
    ? rows.map((row) =>
        unescapeTsv(row.replace(/\\[^]/g, (escape) => (/[\w\\]/.test(escape[1]!) ? escape : escape[1]!))),
      )
    : rows;
};

const vertical: Container = (lines) => {
  const records: string[][] = [];
  for (const line of lines) {
    if (/^Row \d+:$/.test(line)) records.push([]);
    else if (!/^─+$/.test(line)) records.at(-1)?.push(line);
  }
  if (records.length === 0) return undefined;
  return records.map((record) =>
    record[0]?.startsWith('explain:')
      ? record.join('\n').slice('explain: '.length).trimEnd()
      : record
          .filter(Boolean)
          .map((line) => splitLabel(line)[1])
          .join('\t'),
  );
};

function cellsOf(row: FieldValue): string {
  const cells = typeof row === 'object' && row ? Object.values(row) : [row];
  return cells.map((cell) => (typeof cell === 'string' ? cell : JSON.stringify(cell))).join('\t');
}

/** JSON, JSONCompact and their relatives, or a bare array of rows as client libraries print it. */
const jsonDocument: Container = (lines) => {
  const first = lines.findIndex((line) => /^[[{]/.test(line));
  const text = lines.slice(first).join('\n');
  if (first < 0 || !/^(?:\{\s*"(?:meta|data)"|\[\s*(?:\[\s*"|\{\s*"(?:explain|database)"))/.test(text))
    return undefined;
  const { value } = parseCutJson(text, true);
  const rows = Array.isArray(value) ? value : (value as Record<string, FieldValue>).data;
  return Array.isArray(rows) ? rows.map(cellsOf) : undefined;
};

const jsonEachRow: Container = (lines) => {
  const rows = lines.filter((line) => /^(?:\{ ?"(?:explain|database)" ?:|\[")/.test(line));
  if (rows.length === 0) return undefined;
  return rows.flatMap((row, index) => {
    try {
      return cellsOf(parseCutJson(row, true).value);
    } catch (error) {
      if (index > 0 && index === rows.length - 1) return [];
      throw error;
    }
  });
};

/** A label of a DOT edge may end at the start of a line, in `"];`, which is no CSV. */
const csv: Container = (lines) => {
  if (!lines.some((line) => /^"(?!\];)/.test(line))) return undefined;
  const text = lines.join('\n');
  // Spreadsheets quote only some rows, so a comma or semicolon parts cells only where it follows a quoted cell.
  const rows = dsvFormat(/^"[^"\n]+"([,;])["\d]/m.exec(text)?.[1] ?? '\0').parseRows(text);
  return rows.map((cells) => cells.join('\t'));
};

/** Raw text has backslashes too, but only inside quotes or JSON strings, and TSV leaves no quote bare. */
const tsv: Container = (lines) => {
  const text = lines.join('\n');
  const isRaw = text.replace(/\\./g, '').includes("'") || /^[[{]$/m.test(text);
  return isRaw || !/\\['n]/.test(text) ? undefined : lines.map(unescapeTsv);
};

/** The rows inside whichever format holds them; the lines themselves if none does. */
export function openContainer(lines: string[]): string[] {
  const flush = dedent(lines);
  for (const container of [jsonDocument, jsonEachRow, box, vertical, csv, tsv]) {
    const rows = container(flush);
    if (rows) return rows.join('\n').split('\n');
  }
  return flush;
}
