import { identifyModel, modelDocument } from './language';
import { editor, toMonacoRange } from './monaco';
import { LANGUAGE_ID } from './monaco-language';
import { METRICS } from './surface';

interface OpenDocument {
  model: editor.ITextModel;
  viewState: editor.ICodeEditorViewState | null;
}

/** Replaces only the part that differs, as one undo step, so that a caret outside it stays where it is. */
function replaceText(model: editor.ITextModel, text: string): void {
  const old = modelDocument(model).text;
  if (old === text) return;
  const shared = Math.min(old.length, text.length);
  let start = 0;
  let tail = 0;
  while (start < shared && old[start] === text[start]) start++;
  while (tail < shared - start && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  // Two emoji may share one half of their surrogate pair, and Monaco will not cut between the halves.
  if (/[\ud800-\udbff]/.test(old.charAt(start - 1))) start--;
  if (/[\udc00-\udfff]/.test(old.charAt(old.length - tail))) tail--;
  const range = toMonacoRange(model, { start, end: old.length - tail });
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: text.slice(start, text.length - tail) }], () => null);
  model.pushStackElement();
}

/** The models behind one editor, each with its undo stack, caret and scroll position. */
export class Documents {
  private readonly open = new Map<string, OpenDocument>();
  private current?: OpenDocument;

  constructor(private readonly view: editor.ICodeEditor) {}

  /** Puts a document in the editor, with the given text. */
  show(id: string, text: string): void {
    const next = this.open.get(id) ?? this.create(id, text);
    if (next !== this.current) {
      const hadFocus = this.view.hasTextFocus();
      if (this.current) this.current.viewState = this.view.saveViewState();
      this.current = next;
      this.view.setModel(next.model);
      this.view.restoreViewState(next.viewState);
      if (hadFocus) this.view.focus();
    }
    replaceText(next.model, text);
  }

  /** Lets go of every document but these and the one in the editor. */
  keepOnly(ids: readonly string[]): void {
    for (const [id, kept] of this.open) {
      if (kept === this.current || ids.includes(id)) continue;
      kept.model.dispose();
      this.open.delete(id);
    }
  }

  dispose(): void {
    this.current = undefined;
    this.keepOnly([]);
  }

  private create(id: string, text: string): OpenDocument {
    const model = editor.createModel(text, LANGUAGE_ID);
    // On Windows a text of one line would get CRLF.
    model.setEOL(editor.EndOfLineSequence.LF);
    model.updateOptions({ tabSize: METRICS.tabSize });
    identifyModel(model, id);
    const created = { model, viewState: null };
    this.open.set(id, created);
    return created;
  }
}
