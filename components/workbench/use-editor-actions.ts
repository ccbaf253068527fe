import { useMemo, type RefObject } from 'react';
import type { SqlEditorHandle } from '@/components/editor/sql-editor';
import { isStandIn } from '@/components/shell/boot-script';
import type { StepRequest } from '@/components/steps/step-dialog';
import { workspace } from '@/components/workspace/workspace';
import { statementsToRun } from '@/lib/run/targets';
import { splitStatements, type Statement } from '@/lib/sql/statements';
import { requestPlan, run, showView, stop, targetOf } from './actions';
import type { OutputView } from './outputs';

export interface EditorActions {
  runCurrent(): void;
  runAll(): void;
  stop(): void;
  format(): void;
  showView(view: OutputView): void;
  requestPlan(): void;
  /** The statement at the caret, to step through. */
  stepRequest(): StepRequest;
}

/** The active tab's actions, on the text and caret as the editor has them at that moment. */
export function useEditorActions(editor: RefObject<SqlEditorHandle | null>): EditorActions {
  return useMemo(() => {
    const tabId = (): string => workspace.getState().activeTabId;
    const text = (): string => (isStandIn() ? '' : editor.current!.getText());
    const current = (): Statement[] => statementsToRun(text(), editor.current!.getSelection());
    return {
      runCurrent: () => void run(tabId(), current()),
      runAll: () => void run(tabId(), splitStatements(text())),
      format: () => editor.current!.format?.(),
      stepRequest() {
        const { start, end } = editor.current!.getSelection();
        const [statement] = statementsToRun(text(), { start, end: start });
        const offset = statement?.start ?? 0;
        return { ...targetOf(tabId(), statement?.sql ?? ''), selection: { start: start - offset, end: end - offset } };
      },
      stop: () => stop(tabId()),
      showView: (view) => showView(tabId(), view, current()[0]?.sql),
      requestPlan: () => requestPlan(tabId(), current()[0]?.sql),
    };
  }, [editor]);
}
