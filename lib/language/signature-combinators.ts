/** What each combinator does to the call of the aggregate function that it follows. */
import { parseSignature, type Signature, type SlotList } from '@/lib/reference/signature';

interface Call {
  parameters?: string;
  arguments: string;
}

const append = (list: string | undefined, more: string): string => (list ? `${list}, ${more}` : more);
const holding = (container: string) => (call: Call) => ({
  ...call,
  arguments: call.arguments.replace(/\b[a-z_]\w*\b(?!\()/gi, `$&_${container}`),
});
const followedBy = (name: string) => (call: Call) => ({ ...call, arguments: append(call.arguments, name) });

/** The others (`State`, `Distinct`, `OrNull`) leave the call as it is. */
const CHANGES: Record<string, (call: Call) => Call> = {
  If: followedBy('cond'),
  ArgMin: followedBy('min_key'),
  ArgMax: followedBy('max_key'),
  Array: holding('array'),
  ForEach: holding('array'),
  Map: holding('map'),
  Tuple: holding('tuple'),
  Merge: (call) => ({ ...call, arguments: 'state' }),
  Resample: (call) => ({
    parameters: append(call.parameters, 'start, end, step'),
    arguments: append(call.arguments, 'resampling_key'),
  }),
};

/** The arguments that combinators add, and which adds each. */
export const COMBINATOR_ARGUMENTS: ReadonlyMap<string, string> = new Map([
  ['cond', 'Only the rows for which this is true are aggregated.'],
  ['min_key', 'Only the rows in which this is least are aggregated.'],
  ['max_key', 'Only the rows in which this is greatest are aggregated.'],
  ['state', 'An intermediate state, as made by the `State` combinator.'],
  ['start', 'Where the first interval begins.'],
  ['end', 'Where the last interval ends; not included.'],
  ['step', 'The width of an interval.'],
  ['resampling_key', 'The value that puts a row in its interval.'],
]);

/** The form of a call under another name: an alias, or the name with `combinators` after it. */
export function deriveSignature(base: Signature, name: string, combinators: readonly string[]): Signature {
  if (combinators.length === 0) return parseSignature(name + base.label.slice(base.name.length)) ?? base;
  const textOf = (list: SlotList): string => base.label.slice(list.start, list.end);
  const call = combinators.reduce<Call>((inner, combinator) => CHANGES[combinator]?.(inner) ?? inner, {
    parameters: base.parameters && textOf(base.parameters),
    arguments: textOf(base.arguments),
  });
  const isOptional = base.label[base.name.length] === '[' && !combinators.includes('Resample');
  const parameters = call.parameters === undefined ? '' : `(${call.parameters})`;
  return parseSignature(`${name}${isOptional ? `[${parameters}]` : parameters}(${call.arguments})`) ?? base;
}
