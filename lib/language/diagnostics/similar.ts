const MAX_SUGGESTIONS = 3;
const MAX_SLIPS = 3;
const LETTERS_PER_SLIP = 4;

/** How many letters are missing, extra, wrong or swapped with their neighbour. */
function slips(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swapped);
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

const fold = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** The closest names, whatever their case and underscores. Equally close ones keep their order. */
export function similarNames(written: string, names: Iterable<string>): string[] {
  const target = fold(written);
  const letters = new Set(target);
  const allowed = target.length < 2 ? 0 : Math.min(MAX_SLIPS, 1 + Math.floor((target.length - 2) / LETTERS_PER_SLIP));
  const close = [...new Set(names)].flatMap((name) => {
    const folded = fold(name);
    if (name === written || Math.abs(folded.length - target.length) > allowed) return [];
    // Each foreign letter is a slip, which rules out most names cheaply.
    if ([...folded].filter((letter) => !letters.has(letter)).length > allowed) return [];
    const distance = slips(target, folded);
    return distance <= allowed ? [{ name, distance }] : [];
  });
  const least = close.reduce((best, { distance }) => Math.min(best, distance), Infinity);
  return close.flatMap(({ name, distance }) => (distance === least ? [name] : [])).slice(0, MAX_SUGGESTIONS);
}
