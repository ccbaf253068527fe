import { type editor, toMonacoRange } from './monaco';

interface MessageController extends editor.IEditorContribution {
  showMessage(message: string, position: { lineNumber: number; column: number }): void;
}

/** Formats the selected statements, or all of them, as one undo step. */
export async function formatEditor(view: editor.ICodeEditor): Promise<void> {
  const model = view.getModel()!;
  const formatter = await import('@/lib/language/format/format').catch(() => undefined);
  if (view.getModel() !== model) return;
  view.focus();
  const say = (message: string): void =>
    view
      .getContribution<MessageController>('editor.contrib.messageController')
      ?.showMessage(message, view.getPosition()!);
  if (!formatter) return say('The formatter could not be loaded. Check the connection and try again.');

  const selection = view.getSelection()!;
  const { edits, skipped } = formatter.formatSql(model.getValue(), {
    start: model.getOffsetAt(selection.getStartPosition()),
    end: model.getOffsetAt(selection.getEndPosition()),
  });
  const [first] = skipped;
  // Monaco moves a decoration along with the edits, so the message can name the line as it is afterwards.
  const place = view.createDecorationsCollection(
    first ? [{ range: toMonacoRange(model, { start: first.start, end: first.start + 1 }), options: {} }] : [],
  );
  view.pushUndoStop();
  view.executeEdits(
    'format',
    edits.map((edit) => ({ range: toMonacoRange(model, edit), text: edit.text })),
  );
  view.pushUndoStop();
  view.revealPositionInCenterIfOutsideViewport(view.getPosition()!);
  if (first) {
    const others = skipped.length > 1 ? ` So were ${skipped.length - 1} more.` : '';
    say(`The statement on line ${place.getRange(0)!.endLineNumber} was left as it is: ${first.reason}.${others}`);
  }
  place.clear();
}
