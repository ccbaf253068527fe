/**
 * Finds where the rows after `INSERT ... FORMAT name` stop. They may hold semicolons and blank lines, so
 * either ends them only if a statement, a comment or the end of the text comes next. In JSON formats, a
 * semicolon outside a string always ends them.
 */
import { STATEMENT_VERBS } from './keywords';

const NEXT_STATEMENT = new RegExp(
  String.raw`$|--|//|/\*|\(+\s*SELECT\s|(?:${[...STATEMENT_VERBS].join('|')})(?:[ (]|\r?\n|$)`,
  'iy',
);
const JSON_STOPS = /\\.|"|;|\r?\n\r?\n/g;
const CSV_STOPS = /(?<=[,\s"])"[^"]*"?|;(?=[ \t]*(?:\r?\n|$))|\r?\n\r?\n/g;
const TEXT_STOPS = /;(?=[ \t]*(?:\r?\n|$))|\r?\n\r?\n/g;
const SPACE = /\s*/y;

/** The offset at which data that begins at `start` ends, before any semicolon or blank line that closes it. */
export function findDataEnd(text: string, start: number, format: string): number {
  const stops = /^JSON/i.test(format) ? JSON_STOPS : /^CSV/i.test(format) ? CSV_STOPS : TEXT_STOPS;
  let isInJsonString = false;
  stops.lastIndex = start;
  for (let stop = stops.exec(text); stop; stop = stops.exec(text)) {
    if (stop[0] === '"') isInJsonString = !isInJsonString;
    if (isInJsonString || /^["\\]/.test(stop[0])) continue;
    if (stop[0] === ';' && stops === JSON_STOPS) return stop.index;
    SPACE.lastIndex = stops.lastIndex;
    SPACE.test(text);
    stops.lastIndex = NEXT_STATEMENT.lastIndex = SPACE.lastIndex;
    if (NEXT_STATEMENT.test(text)) return stop.index;
  }
  return text.length;
}
