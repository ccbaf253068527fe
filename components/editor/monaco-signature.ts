import { signatureHelp } from '@/lib/language/signature-help';
import { modelContext, modelDocument } from './language';
import { editor, languages } from './monaco';
import { withEntryLinks } from './monaco-hover';
import { LANGUAGE_ID } from './monaco-language';

/** Monaco opens the help when `(` is typed, but not when a suggestion brings it. */
function openAfterInsertedCall(view: editor.ICodeEditor): void {
  view.onDidChangeModelContent(({ changes, isUndoing, isRedoing }) => {
    if (isUndoing || isRedoing || !/^\w+(?:\(\))+$/.test(changes[0]?.text ?? '')) return;
    // The caret moves into the parentheses only after the edit.
    setTimeout(() => {
      if (view.hasTextFocus()) view.trigger('planhouse', 'editor.action.triggerParameterHints', undefined);
    });
  });
}

/** Shows the form of the call around the caret in every SQL editor. */
export function registerSignatureHelp(): void {
  editor.onDidCreateEditor(openAfterInsertedCall);
  // Monaco hands back the last answer with the form on show, which differs from ours if the user has picked it.
  let lastBest: { name: string; form: number } | undefined;

  languages.registerSignatureHelpProvider(LANGUAGE_ID, {
    signatureHelpTriggerCharacters: ['(', ','],
    signatureHelpRetriggerCharacters: [')'],
    async provideSignatureHelp(model, position, _token, { activeSignatureHelp }) {
      const [document, offset] = [modelDocument(model), model.getOffsetAt(position)];
      const context = await modelContext(model);
      const help = context && (await signatureHelp(document, offset, context).catch(() => undefined));
      if (!help) return undefined;

      const signatures = help.forms.map(({ label, active }): languages.SignatureInformation => {
        const documentation = active?.docs ? withEntryLinks(active.docs, context.index) : undefined;
        return { label, parameters: active ? [{ label: [active.start, active.end], documentation }] : [] };
      });
      const isSameAnswer = lastBest?.name === help.entry.name && lastBest.form === help.best;
      const activeSignature = (isSameAnswer ? activeSignatureHelp?.activeSignature : undefined) ?? help.best;
      lastBest = { name: help.entry.name, form: help.best };
      return { value: { signatures, activeSignature, activeParameter: 0 }, dispose: () => undefined };
    },
  });
}
