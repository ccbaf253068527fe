/** ClickHouse's own style, a clause a line and four spaces a level, with whatever fits kept on one line. */
import { builders, printer } from 'prettier/doc';
import { RESERVED_WORDS } from '@/lib/sql/keywords';
import { CLOSERS } from '@/lib/sql/lexer';
import { isComment, isQuery, isSetOperation, splitClauses, type Clause } from './clauses';
import type { Node } from './tree';

type Doc = builders.Doc;
const { breakParent, fill, group, hardline, indent, join, line, softline } = builders;

const LINE_WIDTH = 80;
const INDENT_WIDTH = 4;
const SPACED_OPERATORS = new Set('= == != <> < > <= >= <=> + - * / % || -> ?'.split(' '));
const SPACED_BEFORE_BRACKET = new Set('AND AS BY ELSE FROM IN JOIN ON OR OVER THEN USING WHEN'.split(' '));
const OPERAND_WORDS = new Set(['END', 'NULL', 'TRUE', 'FALSE', 'INF', 'NAN']);
const CASE_PARTS = new Set(['WHEN', 'ELSE']);

const endsLine = (node: Node | undefined): boolean => node?.kind === 'comment' && !node.text.startsWith('/*');
const beginsLine = (node: Node | undefined): boolean => node?.kind === 'comment' && node.gap.includes('\n');

function endsOperand(node: Node | undefined): boolean {
  if (node?.kind === 'word') return !RESERVED_WORDS.has(node.key) || OPERAND_WORDS.has(node.key);
  return node !== undefined && !['operator', 'punctuation', 'comment'].includes(node.kind);
}

/** Whether a space goes before `nodes[at]`. Where no rule applies the writer's choice stays: `x'FF'`, `-1::Int8`. */
function isSpaced(nodes: readonly Node[], at: number): boolean {
  const [before, previous, node] = [nodes[at - 2], nodes[at - 1]!, nodes[at]!];
  if (node.key === ',') return false;
  if (isComment(node) || isComment(previous) || previous.key === ',') return true;
  if (SPACED_OPERATORS.has(node.key) && endsOperand(previous)) return true;
  if (SPACED_OPERATORS.has(previous.key) && (endsOperand(before) || previous.key === '=')) return true;
  if (node.kind === 'group' && SPACED_BEFORE_BRACKET.has(previous.key)) return true;
  return node.gap !== '' || (previous.kind === 'group' && node.kind === 'word');
}

/** The break between two nodes, unless a comment needs a new line. */
function between(previous: Node | undefined, next: Node | undefined, usual: Doc): Doc {
  return endsLine(previous) || beginsLine(next) ? hardline : usual;
}

function printGroup(node: Node): Doc {
  const { children, text } = node;
  if (children.length === 0) return text + CLOSERS[text];
  const inner = isQuery(children) ? printClauses(children, line) : printList(children);
  const [first, last] = [between(undefined, children[0], softline), between(children.at(-1), undefined, softline)];
  return [text, indent([first, inner]), last, CLOSERS[text]!];
}

function printNode(node: Node): Doc {
  if (node.kind === 'group') return group(printGroup(node));
  return endsLine(node) ? [node.text, breakParent] : node.text;
}

/** The index of the END that closes the CASE at `start`, or -1. */
function caseEnd(nodes: readonly Node[], start: number): number {
  let depth = 0;
  for (let at = start; at < nodes.length; at++) {
    if (nodes[at]!.key === 'CASE') depth++;
    if (nodes[at]!.key === 'END' && --depth === 0) return at;
  }
  return -1;
}

/** Cuts before each node that passes the test, outside CASE ... END. */
function cutBefore(nodes: readonly Node[], test: (node: Node) => boolean): Node[][] {
  const parts: Node[][] = [[]];
  let skipTo = -1;
  nodes.forEach((node, at) => {
    if (at > skipTo && test(node) && at > 0) parts.push([]);
    if (at > skipTo && node.key === 'CASE') skipTo = caseEnd(nodes, at);
    parts.at(-1)!.push(node);
  });
  return parts;
}

function printCase([keyword, ...rest]: Node[]): Doc {
  const end = rest.pop()!;
  const parts = cutBefore(rest, ({ key }) => CASE_PARTS.has(key)).filter((part) => part.length > 0);
  const branches = parts.map((part) => [CASE_PARTS.has(part[0]!.key) ? line : ' ', printExpression(part)]);
  return group([keyword!.text, indent(branches), line, end.text]);
}

function printRun(nodes: readonly Node[]): Doc {
  const docs: Doc[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const [previous, node] = [nodes[at - 1], nodes[at]!];
    const space = previous ? between(previous, node, isSpaced(nodes, at) ? ' ' : '') : '';
    const end = node.key === 'CASE' ? caseEnd(nodes, at) : -1;
    if (end > 0) {
      docs.push(space, printCase(nodes.slice(at, end + 1)));
      at = end;
    } else if (space === ' ' && previous?.key === 'AS' && node.kind === 'group' && isQuery(node.children)) {
      docs.push(group([line, printGroup(node)]));
    } else docs.push(space, printNode(node));
  }
  return docs;
}

/** A long condition breaks before each AND and OR. */
function printExpression(nodes: readonly Node[]): Doc {
  let inBetween = false;
  const [first, ...rest] = cutBefore(nodes, ({ key }) => {
    const isCut = key === 'OR' || (key === 'AND' && !inBetween);
    if (key === 'BETWEEN' || key === 'AND') inBetween = key === 'BETWEEN';
    return isCut;
  });
  if (rest.length === 0) return printRun(first!);
  return group([printRun(first!), indent(rest.map((part) => [line, printRun(part)]))]);
}

/** Items with their commas. A comment on the line of a comma stays with the item before it. */
function splitItems(nodes: readonly Node[]): Node[][] {
  let isClosed = false;
  return cutBefore(nodes, (node) => {
    const opens = isClosed && !(endsLine(node) && !beginsLine(node));
    if (opens) isClosed = false;
    if (node.key === ',') isClosed = true;
    return opens;
  });
}

function printList(nodes: readonly Node[]): Doc {
  const items = splitItems(nodes);
  const docs = items.flatMap((item, at) => [between(items[at - 1]?.at(-1), item[0], line), printExpression(item)]);
  const isNumbers = nodes.every(({ kind, key }) => kind === 'number' || key === ',' || key === '-');
  return isNumbers ? fill(docs.slice(1)) : docs.slice(1);
}

/** The columns of CREATE TABLE get a line each. */
function printOpening(body: Node[]): Doc {
  const at = body.findIndex(({ kind }) => kind === 'group');
  const keys = body.slice(0, Math.max(at, 0)).map(({ key }) => key);
  const definesColumns =
    keys[0] === 'CREATE' && !keys.includes('AS') && /\b(?:TABLE|DICTIONARY)\b/.test(keys.join(' '));
  if (!definesColumns) return group(printHanging(body));
  const rest = body.slice(at + 1);
  const columns = group(printGroup(body[at]!), { shouldBreak: true });
  return [printRun(body.slice(0, at)), hardline, columns, rest.length > 0 ? [hardline, printRun(rest)] : ''];
}

function printHanging(nodes: Node[]): Doc {
  return splitItems(nodes).length > 1 ? indent(printList(nodes)) : printExpression(nodes);
}

function printClause({ head, body }: Clause): Doc {
  if (head.length === 0) return printOpening(body);
  const keywords = head.map(({ text }) => text).join(' ');
  const [first] = body;
  if (!first) return keywords;
  if (isSetOperation(head[0]!.key)) return [keywords, line, printExpression(body)];
  const isList = splitItems(body).length > 1;
  if (isList || isComment(first)) {
    // A comment on the line of the keywords stays there.
    const trails = endsLine(first) && !beginsLine(first);
    const items = trails ? body.slice(1) : body;
    const list = items.length > 0 ? indent([between(undefined, items[0], line), printList(items)]) : '';
    return group([keywords, trails ? [' ', printNode(first)] : '', list]);
  }
  if (first.kind === 'group' && isQuery(first.children) && /^(?:FROM|JOIN)$/.test(head.at(-1)!.key)) {
    const rest = body.slice(1);
    const tail = rest.length > 0 ? [between(first, rest[0], ' '), printExpression(rest)] : '';
    return [keywords, group([line, printGroup(first)]), tail];
  }
  const isCall = first.kind === 'group' && /^(?:SOURCE|LAYOUT|LIFETIME)$/.test(head[0]!.key);
  return [keywords, isCall ? '' : ' ', printExpression(body)];
}

function printClauses(nodes: readonly Node[], separator: Doc): Doc {
  const docs = splitClauses(nodes).flatMap(({ head, body }) => {
    // Comments on lines of their own before the next clause are its heading, and are not indented.
    const lastCode = body.findLastIndex((node) => !isComment(node));
    const heading = body.findIndex((node, at) => at > lastCode && beginsLine(node));
    if (heading < 0) return [printClause({ head, body })];
    const comments = [breakParent, printRun(body.slice(heading))];
    return head.length + heading > 0 ? [printClause({ head, body: body.slice(0, heading) }), comments] : [comments];
  });
  return join(separator, docs);
}

export function layOut(nodes: readonly Node[]): string {
  const doc = group(printClauses(nodes, hardline), { shouldBreak: true });
  return printer.printDocToString(doc, { printWidth: LINE_WIDTH, tabWidth: INDENT_WIDTH }).formatted;
}
