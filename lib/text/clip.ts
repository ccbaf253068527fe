/** At most `maxLength` UTF-16 units of the text, and an ellipsis if there was more. A surrogate pair is not split. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '')}…`;
}
