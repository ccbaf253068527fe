import { quoteString } from '@/lib/sql/quote';
import { kindOf, nameOf, termsOf, type Term } from '@/lib/engine/chdb/statement';

/** An INSERT whose rows follow its SQL. */
export interface InsertHead {
  /** Where the rows start, in bytes. */
  dataStart: number;
  /** The same INSERT, reading its rows from a file. */
  sqlFrom(path: string): string;
}

/** As on a server: blanks and one line break come between the format's name and the rows. */
const BEFORE_DATA = /^[ \t\f]*\r?\n?/;

/** The index of the first term after `INSERT INTO [TABLE] [FUNCTION] name`, so that a table may be called `format`. */
function afterTarget(terms: Term[]): number {
  let at = terms.findIndex((term) => term.text === 'INTO' && term.depth === 0) + 1;
  if (terms[at]?.text === 'TABLE') at++;
  if (terms[at]?.text === 'FUNCTION') at++;
  return terms[at + 1]?.text === '.' ? at + 3 : at + 1;
}

/** Where the rows' format is named, if at this term: `FORMAT name` or `VALUES`. */
function formatAt(text: string, terms: Term[], at: number): { name: string; end: number } | undefined {
  const [before, term, next] = [terms[at - 1]!, terms[at]!, terms[at + 1]];
  if (term.text === 'VALUES' && !/^(FROM|JOIN)$/.test(before.text)) return { name: 'Values', end: term.end };
  const name = term.text === 'FORMAT' ? nameOf(text, next) : undefined;
  return name && !/^(FROM|AS)$/i.test(name) ? { name, end: next!.end } : undefined;
}

/** The SQL before term `end`, made to read a file. chdb's input() finds no rows in a file, so file() stands in. */
function readingFile(bytes: Buffer, terms: Term[], end: number, format: string): InsertHead['sqlFrom'] | undefined {
  const slice = (from: number, to: number): string => bytes.toString('utf8', from, to);
  const clauses = terms.slice(afterTarget(terms), end);
  const sqlEnd = terms[end]!.start;
  if (!clauses.some((term) => term.text === 'SELECT')) {
    const at = clauses.find((term) => term.text === 'SETTINGS' && term.depth === 0)?.start ?? sqlEnd;
    return (path) => `${slice(0, at)} FROM INFILE ${quoteString(path)} ${slice(at, sqlEnd)} FORMAT ${format}`;
  }
  const input = clauses.findIndex((term, at) => term.text === 'INPUT' && clauses[at + 1]?.text === '(');
  if (input < 0) return undefined;
  const rest = `${clauses[input + 2]?.text === ')' ? '' : ', '}${slice(clauses[input + 1]!.end, sqlEnd)}`;
  return (path) => `${slice(0, clauses[input]!.start)}file(${quoteString(path)}, ${quoteString(format)}${rest}`;
}

/** Finds the rows in the first bytes of a request's text. Undefined if the statement takes none. */
export function readInsertHead(bytes: Buffer): InsertHead | undefined {
  // One character a byte, since the rows may be binary and the offsets must count bytes.
  const text = bytes.toString('latin1').replace(/[\x80-\xff]/g, '_');
  if (!/\binsert\b/i.test(text)) return undefined;
  const terms = termsOf(text);
  if (kindOf(terms) !== 'insert') return undefined;

  for (let at = afterTarget(terms); at < terms.length; at++) {
    const term = terms[at]!;
    if (term.kind === 'semicolon' || (term.text === 'FROM' && terms[at + 1]?.text === 'INFILE')) break;
    const format = term.depth === 0 && terms[at - 1]!.text !== '.' ? formatAt(text, terms, at) : undefined;
    const sqlFrom = format && readingFile(bytes, terms, at, format.name);
    if (!sqlFrom) continue;
    // The engine would insert the rows and pass over a second statement in silence.
    const hasSecond = terms.some((one, index) => one.kind !== 'semicolon' && terms[index - 1]?.kind === 'semicolon');
    if (/^values$/i.test(format.name) && hasSecond) break;
    return { dataStart: format.end + BEFORE_DATA.exec(text.slice(format.end))![0].length, sqlFrom };
  }
  return undefined;
}
