/** The forms of the call around the caret, and the argument that the caret is in. */
import type { EntryName } from '@/lib/reference/lookup';
import type { Signature, Slot, SlotList } from '@/lib/reference/signature';
import type { SqlDocument } from '@/lib/sql/document';
import { isName, isSubquery, type Term } from '@/lib/sql/scope/terms';
import { typedMarkdown } from './docs-markdown';
import { loadEntry, type Entry, type EntrySource } from './entry';
import { entryAt, statementAtCaret, type CaretStatement } from './hover-subject';
import { COMBINATOR_ARGUMENTS } from './signature-combinators';
import { argumentOf, slotAt, type WrittenArguments } from './signature-slots';

export interface FormHelp {
  label: string;
  /** Undefined if this form takes no argument at the caret. `docs` is Markdown. */
  active?: Slot & { docs?: string };
}

export interface SignatureHelp {
  entry: Entry;
  forms: FormHelp[];
  /** The index of the form that fits what is written. */
  best: number;
}

interface Call {
  callee: EntryName;
  /** The parentheses that hold the caret. */
  group: Term;
  /** Which of a parametric aggregate's two lists they are; `only` if there is just one. */
  list: 'parameters' | 'arguments' | 'only';
}

function callAround({ group, structure }: CaretStatement, source: EntrySource): Call | undefined {
  for (let place = group; place; place = place.outer) {
    const { terms, at } = place;
    const term = terms[at]!;
    if (isSubquery(term)) return undefined;
    if (term.key !== '(') continue;
    const isSecond = terms[at - 1]?.key === '(';
    const callee = entryAt({ ...place, at: at - (isSecond ? 2 : 1) }, structure, source);
    const list = isSecond ? 'arguments' : terms[at + 1]?.key === '(' ? 'parameters' : 'only';
    if (callee) return { callee, group: term, list };
  }
  return undefined;
}

function readArguments(terms: readonly Term[], offset: number): WrittenArguments {
  const arrow = terms.findIndex((term) => term.key === '->');
  // In `arrayMap(x, y -> x + y, a, b)` the first comma is the lambda's.
  const head = terms.slice(0, Math.max(arrow, 0));
  const startsWithLambda = arrow === 1 || (arrow > 1 && head.every((term) => isName(term) || term.key === ','));
  const commas = terms.slice(startsWithLambda ? arrow : 0).filter((term) => term.key === ',');
  return { at: commas.filter((comma) => comma.end <= offset).length, count: commas.length + 1, startsWithLambda };
}

function docsOfSlot(
  slot: Slot,
  list: SlotList,
  isParameter: boolean,
  { docs, combinators }: Entry,
): string | undefined {
  const added = combinators.length > 0 ? COMBINATOR_ARGUMENTS.get(slot.name) : undefined;
  const argument = argumentOf(slot, list, (isParameter && docs?.parameters) || docs?.arguments);
  return added ?? (argument && typedMarkdown(argument));
}

function helpFor(form: Signature, entry: Entry, call: Call, offset: number): FormHelp & { misfit: number } {
  const terms = call.group.children!;
  const written = readArguments(terms, offset);
  // Parameters are constants: `quantile(0.9|)` is on its way to a second list, and `quantile(x|)` is whole.
  const isConstant = terms.every((term) => !isName(term));
  const isParameter = call.list === 'parameters' || (call.list === 'only' && isConstant && !!form.parameters);
  const list = isParameter ? form.parameters : form.arguments;
  const slotOf = (at: number): Slot | undefined =>
    // A lambda takes one array for each of its parameters, which not every form says.
    list && (slotAt(list, { ...written, at }) ?? (written.startsWithLambda ? list.slots.at(-1) : undefined));
  const slot = slotOf(written.at);

  const wantsParameters = call.list !== 'only' || (isConstant && terms.length > 0);
  const takesAll = terms.length === 0 || slotOf(written.count - 1) !== undefined;
  const intervalAt = terms.slice(0, terms.findIndex((term) => term.key === 'INTERVAL') + 1);
  const interval = intervalAt.length > 0 ? slotOf(intervalAt.filter((term) => term.key === ',').length) : undefined;
  const faults = [wantsParameters !== !!form.parameters, !takesAll, !!interval && !/^interval/i.test(interval.name)];
  return {
    label: form.label,
    active: slot && { ...slot, docs: docsOfSlot(slot, list!, isParameter, entry) },
    misfit: faults.filter(Boolean).length + (slot ? 0 : 0.5),
  };
}

export async function signatureHelp(
  document: SqlDocument,
  offset: number,
  source: EntrySource,
): Promise<SignatureHelp | undefined> {
  const statement = statementAtCaret(document, offset);
  const call = callAround(statement, source);
  const entry = call && (await loadEntry(source, call.callee));
  if (!entry?.forms.length) return undefined;
  const forms = entry.forms.map((form) => helpFor(form, entry, call!, statement.offset));
  const least = Math.min(...forms.map((form) => form.misfit));
  return { entry, forms, best: forms.findIndex((form) => form.misfit === least) };
}

/** The entry that a caret asks about: the name that it touches, or else the call that it is in. */
export function entryNear(document: SqlDocument, offset: number, source: EntrySource): EntryName | undefined {
  const statement = statementAtCaret(document, offset);
  const named = statement.word && entryAt(statement.word, statement.structure, source);
  return named ?? callAround(statement, source)?.callee;
}
