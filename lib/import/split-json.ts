/** Splits JSON into rows: the items of an array, objects one after another, or the items of an array in a wrapper. */
import { errorMessage } from '@/lib/engine/errors';
import { cellOf, partsOf, skipSeparators, unquote, valueEnd } from './json-text';
import { BadRow, shown, type Row, type RowSplitter } from './model';
import { countLines, MAX_ROW_CHARS } from './read-text';

const USUAL_ROWS_KEYS = ['data', 'rows', 'records', 'results', 'items', 'value', 'features'];
/** A string, a bare word, or a comma with nothing after it. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s",:[\]{}]+|,(?=\s*[\]}])/g;
const SCALAR = /^"|^(?:true|false|null|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)$/;
const NOT_FINITE = /^(?:NaN|-?Infinity)$/;

/** From the start of a file: the keys that may hold its rows, and the one that does if that is plain. */
export function findWrapper(sample: string): { arrayKeys: string[]; rowsKey: string | null } {
  const text = sample.trim();
  const end = valueEnd(text, 0);
  if (text[0] !== '{' || (end !== -1 && end < text.length)) return { arrayKeys: [], rowsKey: null };
  const parts = partsOf(text);
  const arrayKeys = parts.filter((_, at) => at % 2 === 0 && /^\[\s*[{[]/.test(parts[at + 1] ?? '')).map(unquote);
  const isAllThereIs = arrayKeys.length === 1 && (parts.length === 2 || end === -1);
  const rowsKey = USUAL_ROWS_KEYS.find((key) => arrayKeys.includes(key)) ?? (isAllThereIs ? arrayKeys[0]! : null);
  return { arrayKeys, rowsKey };
}

/** Where `json` stops being valid, if it does. */
function faultIn(json: string): number | undefined {
  try {
    return void JSON.parse(json);
  } catch {
    // Python writes NaN and Infinity bare. A number of the same length keeps the positions.
    const strict = json.replace(TOKEN, (token) => (NOT_FINITE.test(token) ? '0'.padEnd(token.length) : token));
    try {
      return void JSON.parse(strict);
    } catch (error) {
      // V8 gives no position for an unexpected token, and other engines give none at all.
      const position = /position (\d+)/.exec(errorMessage(error))?.[1];
      const stray = [...strict.matchAll(TOKEN)].find(([token]) => !SCALAR.test(token));
      return Math.min(Number(position ?? stray?.index ?? 0), stray?.index ?? Infinity);
    }
  }
}

function rowOf(json: string, line: number): Row {
  const position = faultIn(json);
  if (position !== undefined) {
    const linesBefore = countLines(json.slice(0, position));
    const source = shown(json.split('\n')[linesBefore]!.trim());
    throw new BadRow(line + linesBefore, `${source} is not valid JSON. Correct it in the file.`);
  }
  if (json[0] !== '{' && json[0] !== '[') return { line, keys: ['value'], cells: [cellOf(json)] };
  const parts = partsOf(json);
  if (json[0] === '[') return { line, keys: parts.map((_, at) => `c${at + 1}`), cells: parts.map(cellOf) };
  const row = { line, keys: [] as string[], cells: [] as Row['cells'] };
  for (let at = 0; at < parts.length; at += 2) {
    row.keys.push(unquote(parts[at]!));
    row.cells.push(cellOf(parts[at + 1]!));
  }
  return row;
}

export function splitJson(rowsKey: string | null): RowSplitter {
  let place: 'start' | 'sequence' | 'wrapper' | 'array' | 'end' = 'start';
  /** In the wrapper, the key whose value comes next. */
  let key: string | undefined;
  let rest = '';
  let line = 1;

  /** Steps over a bracket that opens or closes the rows, if `character` is one. */
  function enter(character: string): boolean {
    if (place === 'start' && rowsKey !== null && character === '{') place = 'wrapper';
    else if (character === '[' && (place === 'start' || (place === 'wrapper' && key === rowsKey))) place = 'array';
    else if (place === 'array' && character === ']') place = rowsKey === null ? 'end' : 'wrapper';
    else if (place === 'wrapper' && character === '}') place = 'end';
    else return false;
    key = undefined;
    return true;
  }

  return (piece, isLast, onRow) => {
    const text = rest + piece + (isLast ? '\n' : '');
    let at = 0;
    const advance = (to: number): void => {
      line += countLines(text.slice(at, to));
      at = to;
    };
    const here = (): string => shown(text.slice(at).split('\n', 1)[0]!);
    for (advance(skipSeparators(text, 0)); at < text.length; advance(skipSeparators(text, at))) {
      if (place === 'end') throw new BadRow(line, `${here()} follows the end of the JSON. Remove it from the file.`);
      if (enter(text[at]!)) {
        at++;
        continue;
      }
      if (place === 'start') place = 'sequence';
      const end = valueEnd(text, at);
      if (end === -1 && !isLast && text.length - at <= MAX_ROW_CHARS) break;
      if (end === -1) throw new BadRow(line, `${here()} is not closed. Add the missing quote or bracket.`);
      const json = text.slice(at, end);
      if (place === 'wrapper') key = key === undefined ? unquote(json) : undefined;
      else onRow(rowOf(json, line));
      advance(end);
    }
    rest = text.slice(at);
    if (isLast && (place === 'array' || place === 'wrapper')) {
      throw new BadRow(line - 1, 'the JSON ends before its closing bracket, so the file may be cut short.');
    }
  };
}
