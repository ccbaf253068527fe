import { useMemo, useState, type ReactNode, type RefObject } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { SqlEditor, type SqlEditorHandle } from '@/components/editor/sql-editor';
import { ParameterForm } from '@/components/inputs/parameter-form';
import { Splitter } from '@/components/ui/splitter';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import { statementsToRun } from '@/lib/run/targets';
import type { Range } from '@/lib/sql/lexer';
import { isPlanStale } from './actions';
import { errorMark, lineAndColumn } from './error-mark';
import { OutputPanel } from './output-panel';
import { showsRun, useOutput } from './outputs';
import type { EditorActions } from './use-editor-actions';
import styles from './workbench.module.css';

interface QueryPaneProps {
  editor: RefObject<SqlEditorHandle | null>;
  actions: EditorActions;
}

/** The active tab's editor above its output, and what each needs to know of the other. */
export function QueryPane({ editor, actions }: QueryPaneProps): ReactNode {
  const {
    id: tabId,
    sql,
    params,
  } = useWorkspace(({ tabs, activeTabId }) => tabs.find(({ id }) => id === activeTabId)!);
  const tabIds = useWorkspace(useShallow(({ tabs }) => tabs.map(({ id }) => id)));
  const [selection, setSelection] = useState<Range>({ start: 0, end: 0 });

  const failed = useOutput(tabId, ({ runs }) => runs.find(({ status }) => status === 'failed'));
  const failedMark = useMemo(() => failed && errorMark(failed), [failed]);
  // The place holds only while the statement stands where it stood when it ran.
  const mark = failed && sql.startsWith(failed.statement.sql, failed.statement.start) ? failedMark : undefined;
  const errorPlace = mark && {
    ...lineAndColumn(sql, mark.start),
    reveal: () => {
      editor.current?.setSelection(mark.start, mark.end);
      editor.current?.focus();
    },
  };

  const planned = useOutput(tabId, ({ view, explainTarget }) => (showsRun(view) ? undefined : explainTarget));
  const planIsStale = !!planned && isPlanStale(tabId, planned, statementsToRun(sql, selection)[0]?.sql);

  return (
    <div className={styles.queryPane}>
      <div className={styles.editor}>
        <SqlEditor
          ref={editor}
          documentId={tabId}
          openDocumentIds={tabIds}
          value={sql}
          error={mark}
          onChange={(text) => workspace.updateTab(tabId, { sql: text })}
          onSelectionChange={setSelection}
          onRun={actions.runCurrent}
          onRunAll={actions.runAll}
        />
      </div>
      <Splitter name="editor" label="Editor height" pane="above" />
      <ParameterForm
        key={tabId}
        sql={sql}
        values={params}
        onChange={(values) => workspace.updateTab(tabId, { params: values })}
        onSubmit={actions.runCurrent}
      />
      <OutputPanel tabId={tabId} actions={actions} planIsStale={planIsStale} errorPlace={errorPlace} />
    </div>
  );
}
