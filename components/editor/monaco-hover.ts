import { REFERENCE_KEY, showReference } from '@/components/reference/panel-state';
import { cardMarkdown, entryMarkdown, factsOf, plainMarkdown } from '@/lib/language/docs-markdown';
import { hoverAt } from '@/lib/language/hover';
import { entryOfLink, type EntryName } from '@/lib/reference/lookup';
import type { EntryKind, ReferenceIndex } from '@/lib/reference/model';
import { modelContext, modelDocument } from './language';
import { editor, languages, toMonacoRange } from './monaco';
import { LANGUAGE_ID } from './monaco-language';
import './monaco-hover.css';

const OPEN_ENTRY = 'planhouse.openEntry';
const WEB_LINK = /\[([^[\]\n]*)\]\((https:[^()\s]*)\)/g;

type Markdown = languages.Hover['contents'][number];

function entryLink(label: string, { kind, name }: EntryName): string {
  const query = encodeURIComponent(JSON.stringify([kind, name]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[${label}](command:${OPEN_ENTRY}?${query} "Open in the reference")`;
}

/** The reference's Markdown for Monaco, in which a link to another entry opens the panel. */
export function withEntryLinks(markdown: string, index: ReferenceIndex): Markdown {
  const value = markdown.replace(WEB_LINK, (link, label: string, href: string) => {
    const entry = entryOfLink(index, href, label);
    return entry ? entryLink(label, entry) : link;
  });
  return { value, isTrusted: { enabledCommands: [OPEN_ENTRY] } };
}

/** Describes the name under the pointer in every SQL editor. */
export function registerHover(): void {
  editor.registerCommand(OPEN_ENTRY, (_, kind: EntryKind, name: string) => showReference({ kind, name }));
  languages.registerHoverProvider(LANGUAGE_ID, {
    async provideHover(model, position) {
      const [document, offset] = [modelDocument(model), model.getOffsetAt(position)];
      const context = await modelContext(model);
      // If the docs do not load there is nothing to show; the next hover tries again.
      const hover = context && (await hoverAt(document, offset, context).catch(() => undefined));
      if (!hover || model.isDisposed()) return undefined;
      const range = toMonacoRange(model, hover.range);
      if ('card' in hover) return { range, contents: [{ value: cardMarkdown(hover.card) }] };
      const { entry } = hover;
      const footer = `${entryLink(`Full entry (${REFERENCE_KEY})`, entry)} · ${plainMarkdown(factsOf(entry).join(' · '))}`;
      return { range, contents: [entryMarkdown(entry), footer].map((part) => withEntryLinks(part, context.index)) };
    },
  });
}
