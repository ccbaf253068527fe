/** The root of the lazily loaded editor: all of Monaco is imported from here down. */
import type { Range } from '@/lib/sql/lexer';
import { modelDocument } from './language';
import { editor, KeyCode, KeyMod, MarkerSeverity, Selection, toMonacoRange } from './monaco';
import { registerColors } from './monaco-color';
import { attachCompletion, registerCompletion } from './monaco-completion';
import { attachDiagnostics } from './monaco-diagnostics';
import { Documents } from './monaco-documents';
import { formatEditor } from './monaco-format';
import { registerHover } from './monaco-hover';
import { registerLanguage } from './monaco-language';
import { editorOptions } from './monaco-options';
import { registerSignatureHelp } from './monaco-signature';
import { applyTheme } from './monaco-theme';
import styles from './sql-editor.module.css';
import { markedStatement, type EditorError, type Handover, type SqlEditorHandle, type SurfaceEvents } from './surface';

const MARKER_OWNER = 'engine';
const SOURCE = 'planhouse';

registerLanguage();
registerCompletion();
registerHover();
registerColors();
registerSignatureHelp();
// Ctrl+K would begin one of Monaco's chords. A command marked `^` lets the key go on to the page.
editor.registerCommand('planhouse.passKey', () => undefined);
editor.addKeybindingRule({ keybinding: KeyMod.CtrlCmd | KeyCode.KeyK, command: '^planhouse.passKey' });

export class MonacoSurface implements SqlEditorHandle {
  private readonly view: editor.IStandaloneCodeEditor;
  private readonly documents: Documents;
  private readonly statementBar: editor.IEditorDecorationsCollection;
  private readonly errorTint: editor.IEditorDecorationsCollection;
  private isShowingOwnersText = false;

  constructor(host: HTMLElement, documentId: string, handover: Handover, events: SurfaceEvents) {
    const view = (this.view = editor.create(host, editorOptions(host)));
    this.documents = new Documents(view);
    this.statementBar = view.createDecorationsCollection();
    this.errorTint = view.createDecorationsCollection();
    this.takeOver(documentId, handover);
    attachCompletion(view);
    attachDiagnostics(view, MARKER_OWNER);

    const onMove = (): void => {
      this.markStatement();
      events.onSelectionChange(this.getSelection());
    };
    view.onDidChangeCursorSelection(onMove);
    view.onDidChangeModel(onMove);
    view.onDidChangeModelContent(() => {
      this.markStatement();
      if (!this.isShowingOwnersText) events.onChange(this.getText());
    });
    // Tab indents, so Escape and then Tab is the keyboard's way out.
    view.onKeyDown(({ keyCode }) => {
      if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift)
        view.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
    });
  }

  getText(): string {
    return modelDocument(this.model).text;
  }

  getSelection(): Range {
    const selection = this.view.getSelection()!;
    return {
      start: this.model.getOffsetAt(selection.getStartPosition()),
      end: this.model.getOffsetAt(selection.getEndPosition()),
    };
  }

  setSelection(start: number, end: number): void {
    const range = toMonacoRange(this.model, { start, end });
    this.view.setSelection(range);
    this.view.revealRangeInCenterIfOutsideViewport(range);
  }

  insert(text: string): void {
    this.view.pushUndoStop();
    this.view.executeEdits(SOURCE, [{ range: this.view.getSelection()!, text }], ([edit]) => [
      Selection.fromPositions(edit!.range.getEndPosition()),
    ]);
    this.view.pushUndoStop();
    this.view.revealPosition(this.view.getPosition()!);
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  format(): void {
    void formatEditor(this.view);
  }

  /** Shows the owner's text, without reporting it back as a change. */
  show(documentId: string, text: string): void {
    this.isShowingOwnersText = true;
    this.documents.show(documentId, text);
    this.isShowingOwnersText = false;
  }

  keepOnly(documentIds: readonly string[]): void {
    this.documents.keepOnly(documentIds);
  }

  refreshTheme(theme: 'light' | 'dark'): void {
    applyTheme(theme);
  }

  closeSuggestions(): void {
    this.view.trigger(SOURCE, 'hideSuggestWidget', undefined);
  }

  markError(error: EditorError | undefined): void {
    editor.setModelMarkers(this.model, MARKER_OWNER, []);
    this.errorTint.clear();
    if (!error) return;
    const range = toMonacoRange(this.model, error);
    const marker = { ...range, message: error.message, severity: MarkerSeverity.Error };
    editor.setModelMarkers(this.model, MARKER_OWNER, [marker]);
    this.errorTint.set([{ range, options: { className: styles.errorText } }]);
    this.view.revealPositionInCenterIfOutsideViewport(range.getStartPosition());
  }

  dispose(): void {
    this.view.dispose();
    this.documents.dispose();
  }

  private get model(): editor.ITextModel {
    return this.view.getModel()!;
  }

  private takeOver(documentId: string, handover: Handover): void {
    const { view } = this;
    this.documents.show(documentId, handover.originalText);
    this.documents.show(documentId, handover.text);
    const [anchor, caret] = [this.model.getPositionAt(handover.anchor), this.model.getPositionAt(handover.caret)];
    view.setSelection(Selection.fromPositions(anchor, caret));
    view.setScrollTop(handover.scrollTop, editor.ScrollType.Immediate);
    // Restoring a view state is what makes Monaco colour the visible lines at once, and not when it is next idle.
    view.restoreViewState(view.saveViewState());
    this.markStatement();
    // Monaco learns how wide its lines are, and so how far it can scroll, only by drawing them.
    view.render(true);
    view.setScrollLeft(handover.scrollLeft, editor.ScrollType.Immediate);
    if (handover.hasFocus) view.focus();
  }

  private markStatement(): void {
    const marked = markedStatement(modelDocument(this.model).statements, this.getSelection());
    const options = { isWholeLine: true, linesDecorationsClassName: styles.statementBar };
    this.statementBar.set(marked ? [{ range: toMonacoRange(this.model, marked), options }] : []);
  }
}
