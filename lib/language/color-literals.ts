/** The colours that a statement writes out as arguments of the colour functions. */
import {
  COLOR_FUNCTIONS,
  convertColor,
  DEFAULT_GAMMA,
  toBytes,
  toHex,
  type Triple,
  type TripleEncoding,
} from '@/lib/result/color';
import type { Range } from '@/lib/sql/lexer';
import { readTerms, splitList, type Term } from '@/lib/sql/scope/terms';

const DECIMALS = { min: 3, max: 15 };

/** Its range is that of the tuple's parentheses. */
export interface ColorLiteral extends Range {
  encoding: TripleEncoding;
  /** Red, green and blue, from 0 to 255. */
  bytes: Triple;
}

function numberOf(terms: Term[]): number {
  const isNumber = terms.at(-1)!.kind === 'number' && terms.slice(0, -1).every(({ key }) => key === '-' || key === '+');
  return isNumber ? Number(terms.map(({ text }) => text).join('')) : NaN;
}

function literalOf(name: Term | undefined, group: Term): ColorLiteral | undefined {
  const space = name?.kind === 'word' && group.key === '(' && COLOR_FUNCTIONS.get(name.text)?.from;
  if (!space) return undefined;
  const [color = [], gammaTerms] = splitList(group.children!);
  const [tuple, after] = color.slice(color[0]?.key === 'TUPLE' ? 1 : 0);
  if (tuple?.key !== '(' || tuple.unterminated || (after && after.key !== 'AS' && after.key !== '::')) return undefined;
  const coordinates = splitList(tuple.children!).map(numberOf);
  // An sRGB colour looks the same under any gamma.
  const gamma = gammaTerms && space !== 'srgb' ? numberOf(gammaTerms) : DEFAULT_GAMMA;
  if (coordinates.length !== 3 || !coordinates.every(Number.isFinite) || !(gamma > 0)) return undefined;
  const encoding = { space, gamma };
  return { start: tuple.start, end: tuple.end, encoding, bytes: toBytes(coordinates as Triple, encoding) };
}

function literalsIn(terms: Term[]): ColorLiteral[] {
  return terms.flatMap((term, at) => {
    const literal = literalOf(terms[at - 1], term);
    return literal ? [literal] : literalsIn(term.children ?? []);
  });
}

export function findColorLiterals(sql: string): ColorLiteral[] {
  return /color(?:SRGB|OKL)/.test(sql) ? literalsIn(readTerms(sql)) : [];
}

/** A tuple in the literal's own space, with the fewest decimals that give exactly these bytes. */
export function writeColorLiteral(bytes: Triple, encoding: TripleEncoding): string {
  const exact = convertColor(bytes, { space: 'srgb', gamma: encoding.gamma }, encoding.space);
  for (let decimals = DECIMALS.min; ; decimals++) {
    // A hue is in degrees, so its decimals weigh less.
    const rounded = exact.map((value, at) =>
      Number(value.toFixed(decimals - (encoding.space === 'oklch' && at === 2 ? 2 : 0))),
    );
    if (decimals === DECIMALS.max || toHex(toBytes(rounded as Triple, encoding)) === toHex(bytes))
      return `(${rounded.join(', ')})`;
  }
}
