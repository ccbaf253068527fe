import { docsMarkdown } from '@/lib/language/docs-markdown';
import { completeFunctions, type FunctionSuggestion } from '@/lib/language/function-completion';
import { siteReference } from '@/lib/reference/reference';
import { editor, KeyCode, languages, toMonacoRange } from './monaco';
import { LANGUAGE_ID } from './monaco-language';

interface Item extends languages.CompletionItem {
  suggestion: FunctionSuggestion;
}

/** Monaco has no option to open a suggestion's docs from the start. */
interface SuggestController extends editor.IEditorContribution {
  widget?: { value: { _setDetailsVisible?(isVisible: boolean): void } };
}

/** The list is asked for again after each letter, so what is cut here appears as the word grows. */
const MAX_SUGGESTIONS = 200;
/** In a narrower window the docs would cover the text. They still open with Ctrl+Space. */
const MIN_WINDOW_FOR_DOCS_PX = 800;

function letEnterAccept(view: editor.ICodeEditor | undefined, mayAccept: boolean): void {
  view?.updateOptions({ acceptSuggestionOnEnter: mayAccept ? 'on' : 'off' });
}

/** Offers the reference's functions in every SQL editor. */
export function registerCompletion(): void {
  languages.registerCompletionItemProvider(LANGUAGE_ID, {
    async provideCompletionItems(model, position) {
      const [text, offset] = [model.getValue(), model.getOffsetAt(position)];
      // Without the reference there is nothing to offer; the next letter tries to load it again.
      const index = await siteReference.index().catch(() => undefined);
      const completion = index && completeFunctions(text, offset, index);
      if (!completion) return { suggestions: [] };

      const { start } = completion.range;
      const view = editor.getEditors().find((candidate) => candidate.getModel() === model);
      letEnterAccept(view, completion.isConfident || start === offset);
      const range = {
        insert: toMonacoRange(model, { start, end: offset }),
        replace: toMonacoRange(model, completion.range),
      };
      const suggestions = completion.suggestions.slice(0, MAX_SUGGESTIONS).map((suggestion, rank): Item => {
        const { entry, insert } = suggestion;
        return {
          suggestion,
          range,
          label: { label: entry.name, description: entry.category },
          kind: languages.CompletionItemKind.Function,
          insertText: `${insert.before}$0${insert.after}`,
          insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
          // Monaco sorts by its own match score first; the same filter text on every item leaves our order alone.
          filterText: text.slice(start, offset) || undefined,
          sortText: String(rank).padStart(4, '0'),
        };
      });
      return { suggestions, incomplete: true };
    },

    async resolveCompletionItem(item) {
      const { kind, entry } = (item as Item).suggestion;
      const value = await siteReference.docs(kind, entry).then(
        (docs) => docs && docsMarkdown(docs, entry.name),
        () => 'The docs could not be loaded.',
      );
      return { ...item, documentation: value && { value } };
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
  // The answer for the word's earlier letters does not hold for the new one.
  view.onDidChangeModelContent(() => letEnterAccept(view, false));
}
