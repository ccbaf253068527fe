/** An entry of the reference as it applies to one spelling on one engine: what hover, signature help and pages show. */
import { findEntry, type EntryName } from '@/lib/reference/lookup';
import type { EntryDocs } from '@/lib/reference/model';
import { parseSignatures, type Signature } from '@/lib/reference/signature';
import type { FunctionEntry, ResolvedFunction } from './functions';
import type { LanguageContext } from './service';
import { deriveSignature } from './signature-combinators';

export type EntrySource = Pick<LanguageContext, 'reference' | 'index' | 'functions'>;

export interface Entry extends EntryName, Pick<FunctionEntry, 'origin' | 'missing' | 'definition'> {
  /** Those of the function behind an alias or under combinators. Undefined for one that only the engine knows. */
  docs?: EntryDocs;
  combinators: EntryDocs[];
  forms: Signature[];
  /** How it is written, under this name. */
  syntax?: string;
}

function resolve({ functions }: EntrySource, { kind, name }: EntryName): ResolvedFunction | undefined {
  if (kind === 'tableFunction') return functions.resolveTableFunction(name);
  return kind === 'function' || kind === 'aggregate' ? functions.resolveFunction(name) : undefined;
}

/** Undefined if nothing has the name. A function's name may end in combinators. */
export async function loadEntry(source: EntrySource, wanted: EntryName): Promise<Entry | undefined> {
  const { reference, index } = source;
  const called = resolve(source, wanted);
  const found = called?.entry ?? findEntry(index, [wanted.kind], wanted.name);
  if (!found) return undefined;
  const { name = found.name, combinators: suffixes = [] } = called ?? {};
  const { origin = 'reference', missing, definition } = called?.entry ?? {};
  const [docs, ...combinators] = await Promise.all([
    origin === 'reference' ? reference.docs(found.kind, found) : undefined,
    ...suffixes.map((suffix) => reference.docs('combinator', { name: suffix })),
  ]);

  const written = parseSignatures(docs?.syntax ?? '', [docs?.name ?? name, ...(docs?.aliases ?? [])]);
  const bases = written.length > 0 ? written : parseSignatures(found.signature ?? '', [found.name]);
  const derived = bases.map((base) => deriveSignature(base, name, suffixes));
  const forms = [...new Map(derived.map((form) => [form.label, form])).values()];
  // The docs' own text also shows what is not a call, such as `x::T` or an engine's ORDER BY.
  const syntax = (name === docs?.name && docs.syntax) || forms.map((form) => form.label).join('\n') || undefined;
  const { kind } = found;
  return {
    kind,
    name,
    origin,
    missing,
    definition,
    docs,
    combinators: combinators.filter((it) => !!it),
    forms,
    syntax,
  };
}

/** A sentence of plain text on where the entry comes from, if that is not simply the reference. */
export function provenanceOf({ name, docs, combinators, origin }: Entry): string | undefined {
  if (origin === 'user') return 'A user-defined function of the connected engine.';
  if (!docs) return 'The connected engine has it, but the reference does not describe it.';
  if (combinators.length === 0) return name === docs.name ? undefined : `Alias of ${docs.name}.`;
  return `${docs.name} with ${combinators.map((combinator) => `-${combinator.name}`).join(', then ')}.`;
}

export const MISSING_NOTE = 'The connected engine does not have this function.';
