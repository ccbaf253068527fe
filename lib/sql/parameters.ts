/** Query parameters: `{name:Type}`. Their values are kept in the escaped text form in which the engine takes them. */
import { codeTokens } from './lexer';

export interface Parameter {
  name: string;
  /** As first written; `Identifier` stands for the name of a database, table or column. */
  type: string;
}

/** Each parameter of `text` once, in order of appearance. */
export function findParameters(text: string): Parameter[] {
  if (!text.includes('{')) return [];
  const tokens = codeTokens(text);
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const found = new Map<string, Parameter>();

  for (let open = 0; open < tokens.length; open++) {
    if (textAt(open) !== '{' || tokens[open + 1]?.kind !== 'word' || textAt(open + 2) !== ':') continue;
    if (tokens[open + 3]?.kind !== 'word') continue;
    let close = open + 4;
    while (close < tokens.length && !['}', '{', ';'].includes(textAt(close))) close++;
    const name = textAt(open + 1);
    if (textAt(close) !== '}' || found.has(name)) continue;
    found.set(name, { name, type: text.slice(tokens[open + 3]!.start, tokens[close - 1]!.end) });
  }
  return [...found.values()];
}

/** The values that `sql` asks for. The others would only lengthen the request, and hide a `SET param_…`. */
export function parametersFor(sql: string, values: Record<string, string> = {}): Record<string, string> {
  if (Object.keys(values).length === 0) return {};
  const names = findParameters(sql).map(({ name }) => name);
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}
