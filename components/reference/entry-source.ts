import { catalog } from '@/components/sidebar/catalog';
import type { EntrySource } from '@/lib/language/entry';
import { functionTable } from '@/lib/language/functions';
import { entryNear } from '@/lib/language/signature-help';
import type { EntryName } from '@/lib/reference/lookup';
import { siteReference } from '@/lib/reference/reference';
import { documentOf } from '@/lib/sql/document';

/** The site's reference, with as much of the engine's function list as has arrived. It never waits for the engine. */
export async function entrySource(): Promise<EntrySource> {
  const index = await siteReference.index();
  return { reference: siteReference, index, functions: functionTable(index, catalog.functions().value) };
}

export async function entryAtCaret(text: string, offset: number): Promise<EntryName | undefined> {
  return entryNear(documentOf(text), offset, await entrySource());
}
