/** Some spreadsheets trim a field before they look for a formula. */
const FORMULA = /^[\t\r]|^\s*[=+\-@]/;

/** Text that a spreadsheet will not run: it takes what follows an apostrophe as text. */
export function neverFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}
