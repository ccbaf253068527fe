import { useMemo, type ReactNode, type RefObject } from 'react';
import type { SqlEditorHandle } from '@/components/editor/sql-editor';
import { useCommands, type Command } from '@/components/shell/commands';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Splitter } from '@/components/ui/splitter';
import { closeReference, REFERENCE_KEY, showReference, usePanel } from './panel-state';
import styles from './reference-dock.module.css';

const ReferencePanel = viewOnDemand(async () => (await import('./reference-panel')).ReferencePanel);

async function showForCaret(editor: SqlEditorHandle | null): Promise<void> {
  const [text, offset] = [editor?.getText() ?? '', editor?.getSelection().start ?? 0];
  // If the reference does not load, the panel says so.
  const entry = await import('./entry-source').then((it) => it.entryAtCaret(text, offset)).catch(() => undefined);
  showReference(entry ?? { search: '' });
}

/** The reference's place beside the editor, and its commands. The panel's code loads when it is first opened. */
export function ReferenceDock({ editor }: { editor: RefObject<SqlEditorHandle | null> }): ReactNode {
  const isOpen = usePanel((state) => state.pages.length > 0);
  const commands = useMemo((): Command[] => {
    const shared = { group: 'Reference', keywords: ['docs', 'help', 'function', 'setting'] };
    const forCaret = (): void => void showForCaret(editor.current);
    return [
      { ...shared, title: 'Show the reference for the caret', shortcut: REFERENCE_KEY, run: forCaret },
      { ...shared, title: 'Search the reference', run: () => showReference({ search: '' }) },
    ];
  }, [editor]);
  useCommands(commands);
  if (!isOpen) return null;

  const close = (): void => {
    closeReference();
    editor.current?.focus();
  };
  return (
    <>
      <Splitter name="reference" label="Reference width" pane="right" className={styles.splitter} />
      <aside
        aria-label="Reference"
        className={styles.dock}
        onKeyDown={(event) => {
          if (event.key === 'Escape') close();
        }}
      >
        <ErrorBoundary>
          <ReferencePanel onClose={close} />
        </ErrorBoundary>
      </aside>
    </>
  );
}
