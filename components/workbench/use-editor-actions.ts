import { useMemo, type RefObject } from 'react';
import type { SqlEditorHandle } from '@/components/editor/sql-editor';
import { workspace } from '@/components/workspace/workspace';
import { statementsToRun } from '@/lib/run/targets';
import { splitStatements, type Statement } from '@/lib/sql/statements';
import { requestPlan, run, showView, stop } from './actions';
import type { OutputView } from './outputs';

export interface EditorActions {
  runCurrent(): void;
  runAll(): void;
  stop(): void;
  format(): void;
  showView(view: OutputView): void;
  requestPlan(): void;
}

/** The active tab's actions, on the text and caret as the editor has them at that moment. */
export function useEditorActions(editor: RefObject<SqlEditorHandle | null>): EditorActions {
  return useMemo(() => {
    const tabId = (): string => workspace.getState().activeTabId;
    const current = (): Statement[] => statementsToRun(editor.current!.getText(), editor.current!.getSelection());
    return {
      runCurrent: () => void run(tabId(), current()),
      runAll: () => void run(tabId(), splitStatements(editor.current!.getText())),
      format: () => editor.current!.format?.(),
      stop: () => stop(tabId()),
      showView: (view) => showView(tabId(), view, current()[0]?.sql),
      requestPlan: () => requestPlan(tabId(), current()[0]?.sql),
    };
  }, [editor]);
}
