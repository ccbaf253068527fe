/** Matches the arguments that are written with the slots of a form, and the slots with their docs. */
import type { Argument } from '@/lib/reference/model';
import type { Slot, SlotList } from '@/lib/reference/signature';

export interface WrittenArguments {
  /** Which one the caret is in. */
  at: number;
  count: number;
  startsWithLambda: boolean;
}

const LAMBDA = /^(?:f|func|lambda|λ)(?:\(|$)/;
/** `arrN` after `arr1, ...` */
const LAST_OF_SERIES = /[a-z_]N(?:_|$)|_n$/;

/** How many slots repeat together: two in `k1, v1, k2, v2, ...`. */
function periodOf(series: Slot[]): number {
  const numberOf = (slot: Slot | undefined): string | undefined => /\d+/.exec(slot?.name ?? '')?.[0];
  const last = numberOf(series.at(-1));
  return last ? series.length - 1 - series.findLastIndex((slot) => numberOf(slot) !== last) : 1;
}

/** Undefined if the form takes no argument there. */
export function slotAt({ slots, repeatAfter }: SlotList, written: WrittenArguments): Slot | undefined {
  const hasOptionalLambda = !!slots[0]?.optional && LAMBDA.test(slots[0].name);
  const skipped = hasOptionalLambda && !written.startsWithLambda ? 1 : 0;
  const [at, count] = [written.at + skipped, written.count + skipped];

  // What is required after the optional or repeated slots is counted from the end: `uniqIf(x[, ...], cond)`.
  const isLoose = (slot: Slot, index: number): boolean =>
    (slot.optional && !(hasOptionalLambda && index === 0)) ||
    (repeatAfter !== undefined && (index < repeatAfter || LAST_OF_SERIES.test(slot.name)));
  const tailStart = slots.findLastIndex(isLoose) + 1 || slots.length;
  const series = slots.slice(0, repeatAfter ?? tailStart);
  const period = periodOf(series);
  const required = series.filter((slot) => !slot.optional).length;
  const beforeTail = count - (slots.length - tailStart);
  const mayEnd = beforeTail >= required && (repeatAfter === undefined || (beforeTail - required) % period === 0);
  if (at >= beforeTail && mayEnd) return slots[tailStart + at - beforeTail];

  if (repeatAfter === undefined || at < repeatAfter) return slots[at];
  const lastOfSeries = slots.slice(repeatAfter, tailStart);
  const repeated = lastOfSeries.length > 0 ? lastOfSeries : series.slice(-period);
  return repeated[(at - repeatAfter) % repeated.length];
}

const wordsOf = (name: string): string[] => name.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
const stemOf = (word: string): string => word.replace(/_?(?:\d+|N)(?=_|$)/, '').toLowerCase();

/** The docs name an argument loosely: `cond_N` for `cond_1`, `s1, s2, ...` for several at once. */
export function argumentOf(slot: Slot, list: SlotList, documented: Argument[] = []): Argument | undefined {
  const word = (wordsOf(slot.name)[0] ?? '').replace(/(?<=.)_(?:array|map|tuple)$/, '');
  const namesOf = ({ name }: Argument): string[] => wordsOf(name.replace(/\(.*/, ''));
  return (
    documented.find((argument) => argument.name === slot.name) ??
    documented.find((argument) => namesOf(argument).includes(word)) ??
    documented.find((argument) => namesOf(argument).some((name) => stemOf(name) === stemOf(word))) ??
    (documented.length === list.slots.length ? documented[list.slots.indexOf(slot)] : undefined)
  );
}
