/** How well typed letters fit a name, from best to worst. */
export const Fit = { exact: 0, prefix: 1, humps: 2, inner: 3, scattered: 4 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** Below this many letters, nearly every name holds them somewhere. */
const MIN_LOOSE_LETTERS = 3;
const HUMP = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
/** The same thousands of names are matched on every keystroke. */
const knownHumps = new Map<string, string[]>();

/** The words of a name in lower case: `toStartOfISOYear` gives to, start, of, iso, year. */
export function humpsOf(name: string): string[] {
  let humps = knownHumps.get(name);
  if (!humps) knownHumps.set(name, (humps = (name.match(HUMP) ?? []).map((hump) => hump.toLowerCase())));
  return humps;
}

/** Whether the letters are the beginnings of the humps, one after another. */
function fitsHumps(letters: string, humps: string[], at: number): boolean {
  const hump = humps[at] ?? '';
  for (let taken = 0; taken < hump.length && hump[taken] === letters[taken]; taken++) {
    if (fitsHumps(letters.slice(taken + 1), humps, at + 1)) return true;
  }
  return letters === '';
}

function isSubsequence(letters: string, name: string): boolean {
  let found = 0;
  for (const char of name) if (char === letters[found]) found++;
  return found === letters.length;
}

/** Matches in any letter case. Undefined if the name does not fit at all. */
export function matchName(typed: string, name: string): Fit | undefined {
  const [letters, lower] = [typed.toLowerCase(), name.toLowerCase()];
  if (lower.startsWith(letters)) return lower === letters ? Fit.exact : Fit.prefix;
  if (!isSubsequence(letters, lower)) return undefined;
  const humps = humpsOf(name);
  if (fitsHumps(letters, humps, 0)) return Fit.humps;
  if (letters.length < MIN_LOOSE_LETTERS) return undefined;
  if (humps.some((_, at) => fitsHumps(letters, humps, at))) return Fit.inner;
  return lower[0] === letters[0] ? Fit.scattered : undefined;
}
