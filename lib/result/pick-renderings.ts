/** Decides how each column is drawn, from its type, its origin, a sample of its values and the user's choice. */
import type { Steps } from '@/lib/slices';
import { hasAnsi } from './ansi';
import { DEFAULT_BAR_CHARACTERS, parseBar } from './bar';
import { DEFAULT_GAMMA, parseColor, readPalette } from './color';
import type { Origin } from './origin';
import type { Rendering } from './rendering';
import { choiceFor, type RenderingChoice, type RenderingChoices } from './rendering-choices';
import type { TableResult } from './table-result';
import { isNumeric, isString, parseType, unwrapType, type DataType } from './types';

/** Bounded in cells too, so that thousands of columns are judged as fast as a few. */
const SAMPLE = { cells: 4000, minRows: 4, maxRows: 200, bytes: 3072 };
const MAX_BLANK_SCANS = 3;
const HEX = { space: 'hex' } as const;

/** Which renderings a type allows. */
export type Shape = 'number' | 'string' | 'strings' | 'triples' | 'state' | 'other';

function shapeOfType(type: DataType): Shape {
  const { family, members, text } = unwrapType(type);
  if (isNumeric(text)) return 'number';
  if (isString(text) || /^(?:Enum\d*|Variant|Dynamic)$/.test(family)) return 'string';
  if (family === 'AggregateFunction') return 'state';
  const inner = members.map((member) => shapeOfType(member.type));
  if (family === 'Tuple') return inner.join() === 'number,number,number' ? 'triples' : 'other';
  if (family !== 'Array') return 'other';
  return inner[0] === 'string' || inner[0] === 'strings' ? 'strings' : inner[0] === 'triples' ? 'triples' : 'other';
}

export function shapeOf(type: string): Shape {
  return shapeOfType(parseType(type));
}

export interface ColumnFacts {
  shape: Shape;
  origin?: Origin;
  /** Some of the values that are not NULL. Only strings are sampled. */
  sample: string[];
}

export function gatherFacts(result: TableResult, origins: (Origin | undefined)[]): ColumnFacts[] {
  const facts = result.columns.map(({ type }, column): ColumnFacts => ({
    shape: shapeOf(type),
    origin: origins[column],
    sample: [],
  }));
  const sampled = [...facts.entries()].filter(([, { shape }]) => shape === 'string' || shape === 'strings');
  const affordable = Math.min(SAMPLE.maxRows, Math.max(SAMPLE.minRows, Math.floor(SAMPLE.cells / sampled.length)));
  const lines = Array.from({ length: Math.min(affordable, result.rowCount) }, (_, row) => row);
  if (result.rowCount > affordable) lines.push(result.rowCount >> 1, result.rowCount - 1);
  for (const line of [...lines, ...result.summaryRows.map((row) => row.line)]) {
    for (const [column, { sample }] of sampled) {
      const { text } = result.cell(line, column, SAMPLE.bytes);
      if (text !== null) sample.push(text);
    }
  }
  return facts;
}

function innermost(origin: Origin | undefined): Origin | undefined {
  return origin?.kind === 'array' ? innermost(origin.item) : origin;
}

function longestBar(values: string[]): number {
  return Math.max(0, ...values.map((value) => parseBar(value) ?? 0));
}

/** The length of the longest bar among all loaded rows. */
export function* measureBars(result: TableResult, column: number): Steps<number> {
  let longest = 0;
  yield* result.scanColumn(column, (text) => {
    if (text && text.length > longest) longest = Math.max(longest, parseBar(text) ?? 0);
  });
  return longest;
}

/** The width that the query gave to `bar()`, if it is known. */
function declaredWidth({ origin }: ColumnFacts): number | undefined {
  return origin?.kind === 'bar' ? origin.characters : undefined;
}

/** The columns for `measureBars`: bars of unknown width, and a few whose sample was blank but that may hold bars further on. */
export function columnsToMeasure(facts: ColumnFacts[], renderings: Rendering[]): number[] {
  const columns = [...facts.keys()];
  const unscaled = columns.filter((at) => renderings[at]!.kind === 'bar' && !declaredWidth(facts[at]!));
  const blank = columns.filter((at) => renderings[at]!.kind === 'string' && !facts[at]!.sample.some(Boolean));
  return [...unscaled, ...blank.slice(0, MAX_BLANK_SCANS)];
}

function barRendering(facts: ColumnFacts, measuredCharacters = 0): Rendering {
  const longest = Math.max(longestBar(facts.sample), measuredCharacters);
  const declared = declaredWidth(facts) ?? 0;
  const scaleCharacters = declared >= longest ? declared : Math.ceil(longest);
  return { kind: 'bar', scaleCharacters: scaleCharacters || DEFAULT_BAR_CHARACTERS };
}

function plain({ shape }: ColumnFacts): Rendering {
  return { kind: shape === 'number' ? 'number' : 'text' };
}

function automatic(facts: ColumnFacts, measuredCharacters?: number): Rendering {
  const { shape, origin, sample } = facts;
  const item = innermost(origin);
  if (shape === 'state') return { kind: 'bytes' };
  if (shape === 'triples' && item?.kind === 'color') return { kind: 'color', encoding: item.encoding };
  if (shape === 'strings' && sample.some((value) => readPalette(value, HEX).some(({ color }) => color))) {
    return { kind: 'color', encoding: HEX };
  }
  if (shape !== 'string') return plain(facts);
  const looksLikeBars =
    (measuredCharacters || longestBar(sample)) > 0 && sample.every((value) => parseBar(value) !== undefined);
  if (origin?.kind === 'bar' || looksLikeBars) return barRendering(facts, measuredCharacters);
  if (sample.some((value) => parseColor(value, HEX))) return { kind: 'color', encoding: HEX };
  return { kind: sample.some(hasAnsi) ? 'ansi' : 'string' };
}

function chosen(facts: ColumnFacts, choice: RenderingChoice | undefined, measuredCharacters?: number): Rendering {
  const { shape } = facts;
  switch (choice?.as) {
    case 'raw':
      return plain(facts);
    case 'bar':
      if (shape === 'string') return barRendering(facts, measuredCharacters);
      break;
    case 'ansi':
      if (shape === 'string') return { kind: 'ansi' };
      break;
    case 'hex':
      if (shape === 'string' || shape === 'strings') return { kind: 'color', encoding: HEX };
      break;
    case 'srgb':
    case 'oklch':
    case 'oklab': {
      const item = innermost(facts.origin);
      const gamma = choice.gamma ?? (item?.kind === 'color' ? item.encoding.gamma : DEFAULT_GAMMA);
      if (shape === 'triples') return { kind: 'color', encoding: { space: choice.as, gamma } };
    }
  }
  // A choice is kept by name, and the column of that name may have another type by now.
  return automatic(facts, measuredCharacters);
}

export interface RenderingOptions {
  choices: RenderingChoices;
  /** Turns every rendering off. */
  raw: boolean;
  /** From `measureBars`, by column. */
  longestBars?: Record<number, number>;
}

export function planRenderings(
  result: TableResult,
  facts: ColumnFacts[],
  { choices, raw, longestBars }: RenderingOptions,
): Rendering[] {
  if (raw) return facts.map(plain);
  const choiceAt = (column: number): RenderingChoice | undefined => choiceFor(choices, result.columns[column]!.name);
  const renderings = facts.map((known, column) => chosen(known, choiceAt(column), longestBars?.[column]));
  return renderings.map((rendering, column) => {
    const choice = choiceAt(column);
    if (rendering.kind !== 'bar' || choice?.as !== 'bar') return rendering;
    const source = result.columns.findIndex(({ name }) => name === choice.tintBy);
    const tint = renderings[source];
    if (tint?.kind !== 'color') return rendering;
    const tintOf = (line: number): string | undefined =>
      parseColor(result.cell(line, source, SAMPLE.bytes).text ?? '', tint.encoding);
    return { ...rendering, tintOf };
  });
}
