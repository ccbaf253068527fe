/** Gives each name that repeats an earlier one the first free number, from 2: `n`, `n_2`, `n_3`. */
export function uniqueNames(
  names: string[],
  numbered: (name: string, copy: number) => string = (name, copy) => `${name}_${copy}`,
): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = numbered(name, copy);
    taken.add(unique);
    return unique;
  });
}
