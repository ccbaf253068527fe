import { complete, type Completion } from '@/lib/language/completion/complete';
import type { Suggestion } from '@/lib/language/completion/suggestions';
import { docsMarkdown } from '@/lib/language/docs-markdown';
import { siteReference } from '@/lib/reference/reference';
import { modelContext, modelDocument } from './language';
import { editor, KeyCode, languages, toMonacoRange } from './monaco';
import { withEntryLinks } from './monaco-hover';
import { LANGUAGE_ID } from './monaco-language';

interface Item extends languages.CompletionItem {
  suggestion: Suggestion;
}

/** Monaco has no option to open a suggestion's docs from the start. */
interface SuggestController extends editor.IEditorContribution {
  widget?: { value: { _setDetailsVisible?(isVisible: boolean): void } };
}

/** In a narrower window the docs would cover the text. They still open with Ctrl+Space. */
const MIN_WINDOW_FOR_DOCS_PX = 800;
/** How long a list that has something to show waits for the catalog. */
const CATALOG_WAIT_MS = 300;
/** After a space the list opens by itself only where one of few names must follow. */
const OPENS_AFTER_SPACE = new Set<Completion['wants']>(['source', 'table', 'database', 'format', 'tableEngine']);

const Kind = languages.CompletionItemKind;
const ICONS: Partial<Record<Suggestion['kind'], languages.CompletionItemKind>> = {
  keyword: Kind.Keyword,
  column: Kind.Variable,
  alias: Kind.Reference,
  parameter: Kind.Variable,
  table: Kind.Struct,
  database: Kind.Module,
  value: Kind.EnumMember,
  function: Kind.Function,
  aggregate: Kind.Function,
  tableFunction: Kind.Function,
  type: Kind.TypeParameter,
  setting: Kind.Property,
  mergeTreeSetting: Kind.Property,
};

function letEnterAccept(view: editor.ICodeEditor | undefined, mayAccept: boolean): void {
  view?.updateOptions({ acceptSuggestionOnEnter: mayAccept ? 'on' : 'off' });
}

const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

function snippetOf({ before, after = '' }: Suggestion['insert']): string {
  // Tab leads from a parametric aggregate's parameters to its arguments.
  return escapeSnippet(before) + (after === ')()' ? '$1)($0)' : `$0${escapeSnippet(after)}`);
}

function commandAfter({ insert }: Suggestion): languages.Command | undefined {
  if (insert.before.endsWith('.')) return { id: 'editor.action.triggerSuggest', title: '' };
  return undefined;
}

function toItems(model: editor.ITextModel, { range: word, suggestions }: Completion, offset: number): Item[] {
  const replace = toMonacoRange(model, word);
  const typed = toMonacoRange(model, { start: word.start, end: offset });
  const filterText = model.getValueInRange(typed) || undefined;
  // A quoted word is replaced whole, with the closing quote that the editor has added.
  const range = { insert: /^['"`]/.test(filterText ?? '') ? replace : typed, replace };
  return suggestions.map((suggestion, rank) => ({
    suggestion,
    range,
    label: { label: suggestion.label, description: suggestion.detail },
    kind: ICONS[suggestion.kind] ?? Kind.Class,
    tags: suggestion.missing && [languages.CompletionItemTag.Deprecated],
    insertText: snippetOf(suggestion.insert),
    insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
    command: commandAfter(suggestion),
    // Monaco sorts by its own match score first; the same filter text on every item leaves our order alone.
    filterText,
    sortText: String(rank).padStart(4, '0'),
  }));
}

function answered({ pending, suggestions }: Completion): Promise<unknown> {
  const all = Promise.all(pending);
  return suggestions.length === 0 ? all : Promise.race([all, new Promise((done) => setTimeout(done, CATALOG_WAIT_MS))]);
}

/** Offers completion in every SQL editor. */
export function registerCompletion(): void {
  languages.registerCompletionItemProvider(LANGUAGE_ID, {
    triggerCharacters: ['.', "'", '`', ':', '/', ' '],

    async provideCompletionItems(model, position, { triggerCharacter }, cancellation) {
      const offset = model.getOffsetAt(position);
      const document = modelDocument(model);
      const context = await modelContext(model);
      let completion = context && complete(context, document, offset);
      const isUnasked =
        completion?.range.start === offset && triggerCharacter !== undefined && triggerCharacter !== '.';
      if (
        isUnasked &&
        !OPENS_AFTER_SPACE.has(completion!.wants) &&
        !(triggerCharacter === ':' && completion!.wants === 'type')
      )
        return undefined;
      if (completion?.pending.length) {
        await answered(completion);
        completion = complete(context!, document, offset);
      }
      if (!completion || cancellation.isCancellationRequested || model.isDisposed()) return undefined;

      const view = editor.getEditors().find((candidate) => candidate.getModel() === model);
      const isCurrent = modelDocument(model) === document;
      letEnterAccept(view, isCurrent && (completion.isConfident || (completion.range.start === offset && !isUnasked)));
      return { suggestions: toItems(model, completion, offset), incomplete: true };
    },

    async resolveCompletionItem(item) {
      const { docs, note } = (item as Item).suggestion;
      // A string is shown as plain text, which a comment from the catalog must stay.
      if (!docs) return { ...item, documentation: note };
      const documentation = await Promise.all([siteReference.docs(docs.kind, docs.entry), siteReference.index()]).then(
        ([found, index]) =>
          found && withEntryLinks(docsMarkdown(note ? { ...found, syntax: note } : found, docs.entry.name), index),
        () => 'The docs could not be loaded.',
      );
      return { ...item, documentation };
    },
  });
}

/** Prepares one editor: docs show beside the list, and Enter takes a suggestion that the user has moved to. */
export function attachCompletion(view: editor.ICodeEditor): void {
  siteReference.index().catch(() => undefined);
  view
    .getContribution<SuggestController>('editor.contrib.suggestController')
    ?.widget?.value._setDetailsVisible?.(innerWidth >= MIN_WINDOW_FOR_DOCS_PX);
  view.onKeyDown(({ keyCode }) => {
    if (keyCode === KeyCode.DownArrow || keyCode === KeyCode.UpArrow) letEnterAccept(view, true);
  });
  // Monaco throws if several words arrive at once, as from dictation or an IME, while its list is open.
  view.getContainerDomNode().addEventListener('beforeinput', ({ data }) => {
    if (data && data.length > 1 && /[^\p{L}\p{N}_]/u.test(data)) view.trigger('input', 'hideSuggestWidget', undefined);
  });
  // The answer for the word's earlier letters does not hold for the new one.
  view.onDidChangeModelContent(() => letEnterAccept(view, false));
}
