/** Finds the function call that made each column, where the outermost SELECT list shows it directly. */
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import type { Column } from './table-result';

export interface Call {
  name: string;
  /** Each argument's value if it is a number literal, else undefined. */
  args: (number | undefined)[];
}

/** A token's text, or what stands between a pair of brackets. */
type Node = string | Node[];

const LIST_ENDS = /^(?:FROM|WHERE|PREWHERE|GROUP|HAVING|WINDOW|QUALIFY|ORDER|LIMIT|SETTINGS|FORMAT|INTO|;)$/i;

function nest(sql: string): Node[] {
  const open: Node[][] = [[]];
  for (const token of tokenize(sql)) {
    if (isTrivia(token)) continue;
    const text = sql.slice(token.start, token.end);
    const group: Node[] = [];
    if (/^[)\]}]$/.test(text) && open.length > 1) open.pop();
    else if (!/^[([{]$/.test(text)) open.at(-1)!.push(text);
    else {
      // A square bracket keeps its mark, so that `f[1]` is not taken for a call.
      open.at(-1)!.push(...(text === '(' ? [group] : [text, group]));
      open.push(group);
    }
  }
  return open[0]!;
}

function matches(node: Node | undefined, pattern: RegExp): boolean {
  return typeof node === 'string' && pattern.test(node);
}

function splitAtCommas(nodes: Node[]): Node[][] {
  const items: Node[][] = [[]];
  for (const node of nodes) {
    if (node === ',') items.push([]);
    else items.at(-1)!.push(node);
  }
  return items.filter((item) => item.length > 0);
}

function selectList(nodes: Node[]): Node[][] {
  const select = nodes.findIndex((node) => matches(node, /^SELECT$/i));
  if (select < 0) return [];
  const rest = nodes.slice(select + (matches(nodes[select + 1], /^(?:DISTINCT|ALL)$/i) ? 2 : 1));
  const end = rest.findIndex((node, at) => matches(node, LIST_ENDS) && !matches(rest[at - 1], /^(?:AS|\.|,)$/i));
  return splitAtCommas(end < 0 ? rest : rest.slice(0, end));
}

/** `name(args)`, `name(args) alias` or `name(args) AS alias`. */
function readCall([name, args, ...rest]: Node[]): { call: Call; alias?: string } | undefined {
  const [alias, ...more] = matches(rest[0], /^AS$/i) ? rest.slice(1) : rest;
  if (typeof name !== 'string' || !Array.isArray(args) || Array.isArray(alias) || more.length > 0) return undefined;
  const numbers = splitAtCommas(args).map((arg) =>
    arg.length === 1 && matches(arg[0], /^[\d.]+$/) ? Number(arg[0]) : undefined,
  );
  return { call: { name, args: numbers }, alias: alias?.replace(/^([`"])(.*)\1$/s, '$2') };
}

export function findColumnCalls(sql: string, columns: Column[]): (Call | undefined)[] {
  const nodes = nest(sql);
  // Each side of a UNION may fill a column in its own way.
  if (nodes.some((node) => matches(node, /^UNION$/i))) return [];
  const aliased = new Map(
    selectList(nodes)
      .map(readCall)
      .map((item) => [item?.alias, item?.call]),
  );
  // The engine names a column that has no alias after its expression.
  return columns.map(({ name }) => aliased.get(name) ?? (name.endsWith(')') ? readCall(nest(name))?.call : undefined));
}
