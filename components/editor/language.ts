/** Joins a Monaco model to the language service. */
import { connectionOf, currentConnection } from '@/components/connections/connections';
import { functionTable } from '@/lib/language/functions';
import type { LanguageContext } from '@/lib/language/service';
import { siteReference } from '@/lib/reference/reference';
import { documentOf, type SqlDocument } from '@/lib/sql/document';
import type { editor } from './monaco';
import { sessionState } from './sessions';

const documentIds = new WeakMap<editor.ITextModel, string>();
const documents = new WeakMap<editor.ITextModel, { version: number; document: SqlDocument }>();

/** Tells whose session a model's statements run in. */
export function identifyModel(model: editor.ITextModel, documentId: string): void {
  documentIds.set(model, documentId);
}

/** The model's text and statements as they are now. */
export function modelDocument(model: editor.ITextModel): SqlDocument {
  const version = model.getVersionId();
  if (documents.get(model)?.version !== version)
    documents.set(model, { version, document: documentOf(model.getValue()) });
  return documents.get(model)!.document;
}

/** The context at the start of the model's text. Undefined if the reference did not load; the next call tries again. */
export async function modelContext(model: editor.ITextModel): Promise<LanguageContext | undefined> {
  const index = await siteReference.index().catch(() => undefined);
  if (!index) return undefined;
  const documentId = documentIds.get(model);
  const { passiveEngine: engine, catalog } = documentId === undefined ? currentConnection() : connectionOf(documentId);
  const functions = functionTable(index, catalog.functions().value);
  return { reference: siteReference, index, functions, catalog, engine, state: sessionState(documentId) };
}
