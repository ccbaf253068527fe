import { signatureHelp } from '@/lib/language/signature-help';
import { modelContext, modelDocument } from './language';
import { languages } from './monaco';
import { withEntryLinks } from './monaco-hover';
import { LANGUAGE_ID } from './monaco-language';

/** Shows the form of the call around the caret in every SQL editor. */
export function registerSignatureHelp(): void {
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
