import { quoteString } from '@/lib/sql/quote';
import { kindOf, nameOf, termsOf, type Term } from './statement';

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

/** Finds the rows in the first bytes of a request's text. Undefined if the statement takes none. */
export function readInsertHead(bytes: Buffer): InsertHead | undefined {
  // One character a byte, since the rows may be binary and the offsets must count bytes.
  const text = bytes.toString('latin1').replace(/[\x80-\xff]/g, '_');
  if (!/\binsert\b/i.test(text)) return undefined;
  const terms = termsOf(text);
  if (kindOf(terms) !== 'insert') return undefined;

  let clausesStart: number | undefined;
  let takesData = true;
  for (let at = afterTarget(terms); at < terms.length; at++) {
    const [term, next] = [terms[at]!, terms[at + 1]];
    if (term.kind === 'semicolon' || (term.text === 'FROM' && next?.text === 'INFILE')) break;
    if (term.text === 'INPUT' && next?.text === '(') takesData = true;
    if (term.text === 'SELECT' && clausesStart === undefined && term.depth > 0) takesData = false;
    if (term.depth > 0 || terms[at - 1]!.text === '.') continue;
    if (term.text === 'SETTINGS') clausesStart ??= term.start;
    if (term.text === 'SELECT' || term.text === 'WITH') {
      takesData &&= terms.slice(0, at).some((earlier) => earlier.text === 'INPUT');
      clausesStart ??= term.start;
    }

    const isValues = term.text === 'VALUES' && terms[at - 1]!.text !== 'FROM';
    const format = isValues ? 'Values' : term.text === 'FORMAT' ? nameOf(text, next) : undefined;
    if (!takesData || !format || (!isValues && /^(FROM|AS)$/i.test(format))) continue;
    const end = isValues ? term.end : next!.end;
    const target = bytes.toString('utf8', 0, clausesStart ?? term.start);
    const clauses = bytes.toString('utf8', clausesStart ?? term.start, term.start);
    return {
      dataStart: end + BEFORE_DATA.exec(text.slice(end))![0].length,
      sqlFrom: (path) => `${target} FROM INFILE ${quoteString(path)} ${clauses} FORMAT ${format}`,
    };
  }
  return undefined;
}
