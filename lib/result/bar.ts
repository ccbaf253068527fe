/** `bar()` draws with whole blocks and then at most one block of one to seven eighths. */

const BAR = /^(█*)([▏▎▍▌▋▊▉]?) *$/;
const EIGHTHS = '▏▎▍▌▋▊▉';

/** The width that `bar()` takes when it is given none. */
export const DEFAULT_BAR_CHARACTERS = 80;

/** A bar's length in characters, or undefined if the text is no bar. */
export function parseBar(text: string): number | undefined {
  const [, whole, part] = BAR.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return whole.length + (part ? (EIGHTHS.indexOf(part) + 1) / 8 : 0);
}
