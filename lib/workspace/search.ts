/** The items whose text holds every word of `search`, in any order and case. */
export function filterByWords<T>(items: T[], search: string, textOf: (item: T) => string): T[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  return items.filter((item) => {
    const text = textOf(item).toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
