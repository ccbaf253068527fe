/** Follows a bar or a colour through one expression. Whatever could change its meaning ends the trail. */
import { readItem } from '@/lib/sql/scope/expressions';
import { isName, isSubquery, readPath, splitList, type Term } from '@/lib/sql/scope/terms';
import { DEFAULT_BAR_CHARACTERS } from './bar';
import { COLOR_FUNCTIONS, DEFAULT_GAMMA } from './color';
import { elementOf, itemOf, merge, tupleOf, type Origin } from './origin';

type Known = Origin | undefined;

export interface Names {
  name(path: string[]): Known;
  /** The value of a scalar subquery. */
  subquery(group: Term): Known;
}

const anyOf = (names: string): RegExp => new RegExp(`^(?:${names.replaceAll(' ', '|')})$`, 'i');

/** These give back one of the values of their first argument, or some of its items. */
const KEEPS = anyOf(
  'materialize identity toNullable assumeNotNull toLowCardinality nullIf ' +
    '(?:any|anyLast|anyHeavy|min|max|argMin|argMax|first_value|last_value|nth_value|singleValueOrNull)(?:If)?(?:OrNull)? ' +
    'arraySlice (?:array)?Reverse arrayDistinct arrayCompact arrayShuffle arrayPop(?:Back|Front) arrayRotate(?:Left|Right)',
);
const ROUNDS = anyOf('round roundBankers floor ceil ceiling trunc truncate to(?:U?Int|B?Float|Decimal)\\d+');
const PADS_BAR = anyOf('toString (?:trim|trimRight|trimBoth|rtrim) rightPadUTF8');
const COLLECTS = anyOf('group(?:Uniq)?Array(?:Sorted|Sample|Last)?(?:Distinct)?(?:If)? array_agg topK');
/** The array comes after an optional lambda. */
const SELECTS_ITEMS = anyOf('arrayFilter arraySort arrayReverseSort');
const PICKS_ITEM = anyOf('arrayFirst(?:OrNull)? arrayLast(?:OrNull)?');

const expressionsIn = (group: Term): Term[][] =>
  splitList(group.children!).map((run) => readItem(run, false).expression);

function constant(origin: Known): number | undefined {
  return origin?.kind === 'number' && origin.value > 0 ? origin.value : undefined;
}

/** A cast keeps a colour, but may change a constant: CAST(2.2 AS UInt8). */
function cast(origin: Known, type: string): Known {
  return origin?.kind !== 'number' || /^Float/i.test(type) || Number.isInteger(origin.value) ? origin : undefined;
}

function mapped(args: Term[][], names: Names): Known {
  const at = args.findIndex((arg) => arg[1]?.key === '->');
  if (at < 0) return undefined;
  const [head, , ...body] = args[at]!;
  const parameters = [...args.slice(0, at).flat(), ...(head!.children ?? [head!])].filter(isName);
  const items = args.slice(at + 1).map((array) => itemOf(originOf(array, names)));
  return originOf(body, {
    subquery: names.subquery,
    name(path) {
      const index = parameters.findIndex(({ text }) => text === path[0]);
      return index < 0 ? names.name(path) : path.length === 1 ? items[index] : undefined;
    },
  });
}

function called(name: string, args: Term[][], names: Names): Known {
  const arg = (index: number): Known => args[index] && originOf(args[index], names);
  const all = (): Known[] => args.map((_, index) => arg(index));
  const space = COLOR_FUNCTIONS.get(name)?.to;
  if (space) {
    const gamma = args.length > 1 ? constant(arg(1)) : DEFAULT_GAMMA;
    // With a gamma that is not a constant, no swatch is better than a wrong one.
    return gamma || space === 'srgb'
      ? { kind: 'color', encoding: { space, gamma: gamma ?? DEFAULT_GAMMA } }
      : undefined;
  }
  if (KEEPS.test(name)) return arg(0);
  if (COLLECTS.test(name)) return { kind: 'array', item: arg(0) };
  if (ROUNDS.test(name) || PADS_BAR.test(name)) {
    const value = arg(0);
    if (value?.kind === 'number' && name.startsWith('to')) return cast(value, name.slice(2));
    return value?.kind === (ROUNDS.test(name) ? 'channel' : 'bar') ? value : undefined;
  }
  if (SELECTS_ITEMS.test(name) || PICKS_ITEM.test(name)) {
    const array = arg(args.findIndex((terms) => terms[1]?.key === '->') + 1);
    return PICKS_ITEM.test(name) ? itemOf(array) : array;
  }
  switch (name.toLowerCase()) {
    case 'bar':
      return { kind: 'bar', characters: args.length > 3 ? constant(arg(3)) : DEFAULT_BAR_CHARACTERS };
    case 'tuple':
      return tupleOf(all());
    case 'tupleelement':
      return elementOf(arg(0), constant(arg(1)) ?? 0);
    case 'array':
      return { kind: 'array', item: merge(all()) };
    case 'arraymap':
      return { kind: 'array', item: mapped(args, names) };
    case 'arrayjoin':
    case 'arrayelement':
    case 'arrayelementornull':
      return itemOf(arg(0));
    case 'arraypushback':
    case 'arraypushfront':
      return { kind: 'array', item: merge([itemOf(arg(0)), arg(1)]) };
    case 'arrayflatten':
    case 'flatten': {
      let array = arg(0);
      while (itemOf(array)?.kind === 'array') array = itemOf(array);
      return array;
    }
    case 'arrayconcat':
    case 'coalesce':
    case 'ifnull':
      return merge(all());
    case 'if':
    case 'multiif':
      return merge(args.flatMap((_, index) => (index % 2 === 1 || index === args.length - 1 ? [arg(index)] : [])));
    default:
      return undefined;
  }
}

function ofCast(group: Term, names: Names): Known {
  const terms = group.children!;
  const at = terms.findLastIndex(({ key }) => key === 'AS' || key === ',');
  return at > 0 ? cast(originOf(terms.slice(0, at), names), terms[at + 1]?.text ?? '') : undefined;
}

/** The origin of the first operand, and how many terms it takes. */
function operand(terms: readonly Term[], names: Names): [Known, number] {
  const [first, second, third] = terms as [Term, Term?, Term?];
  if (first.kind === 'number') return [{ kind: 'number', value: Number(first.text.replaceAll('_', '')) }, 1];
  if (first.key === 'NULL' || (first.kind === 'string' && first.text === '')) return [{ kind: 'blank' }, 1];
  if (isSubquery(first)) return [names.subquery(first), 1];
  if (first.key === '(' || first.key === '[') {
    const items = expressionsIn(first).map((item) => originOf(item, names));
    if (first.key === '[') return [{ kind: 'array', item: merge(items) }, 1];
    return [items.length === 1 ? items[0] : tupleOf(items), 1];
  }
  if (isName(first) && second?.key === '(') {
    if (first.key === 'CAST' || first.key === '_CAST') return [ofCast(second, names), 2];
    const isParametric = third?.key === '(';
    const args = expressionsIn(isParametric ? third : second);
    if (args[0]?.[0]!.key === 'DISTINCT' && args[0].length > 1) args[0] = args[0].slice(1);
    return [called(first.text, args, names), isParametric ? 3 : 2];
  }
  const path = readPath(terms, 0).map(({ text }) => text);
  return path.length > 0 ? [names.name(path), 2 * path.length - 1] : [undefined, terms.length];
}

/** The values that `CASE` or `a ? b : c` chooses from. */
function branchesOf(terms: readonly Term[]): Term[][] | undefined {
  const isCase = terms[0]!.key === 'CASE' && terms.at(-1)!.key === 'END';
  const [opens, closes] = isCase
    ? [
        ['THEN', 'ELSE'],
        ['WHEN', 'END'],
      ]
    : [['?', ':'], []];
  if (terms.filter(({ key }) => key === (isCase ? 'CASE' : '?')).length !== 1) return undefined;
  const branches: Term[][] = [];
  let branch: Term[] | undefined;
  for (const term of terms) {
    if (opens.includes(term.key)) branches.push((branch = []));
    else if (closes.includes(term.key)) branch = undefined;
    else branch?.push(term);
  }
  return branches;
}

export function originOf(terms: readonly Term[], names: Names): Known {
  if (terms.length === 0) return undefined;
  const branches = branchesOf(terms);
  if (branches) return merge(branches.map((branch) => originOf(branch, names)));
  let [origin, at] = operand(terms, names);
  while (origin && at < terms.length) {
    const [term, next] = [terms[at++]!, terms[at]];
    if (term.key === '[') origin = itemOf(origin);
    else if (/^\.\d+$/.test(term.key)) origin = elementOf(origin, Number(term.key.slice(1)));
    else if (!next) return undefined;
    else if (term.key === '.') origin = elementOf(origin, Number(terms[at++]!.key));
    else if (term.key === 'OVER' || term.key === 'FILTER') at++;
    else if (term.key === '::') {
      origin = cast(origin, next.text);
      at += terms[at + 1]?.key === '(' ? 2 : 1;
    } else return undefined;
  }
  return origin;
}
