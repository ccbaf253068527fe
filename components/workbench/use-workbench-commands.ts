import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useCommands, type Command } from '@/components/shell/commands';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import type { EditorActions } from './use-editor-actions';

export const SHORTCUTS = {
  run: 'Mod+Enter',
  runAll: 'Mod+Shift+Enter',
  stop: 'Mod+Shift+X',
  plan: 'Mod+E',
  format: 'Shift+Alt+F',
  save: 'Mod+S',
  sidebar: 'Mod+B',
};

export interface WorkbenchControls {
  save(): void;
  toggleSidebar(): void;
  focusEditor(): void;
}

export function useWorkbenchCommands(actions: EditorActions, controls: WorkbenchControls): void {
  const tabTitles = useWorkspace(useShallow((state) => state.tabs.map(({ title }) => title)));
  const saved = useWorkspace((state) => state.saved);

  const commands = useMemo((): Command[] => {
    const thenType = (action: () => unknown) => (): void => {
      action();
      controls.focusEditor();
    };
    const showPlan = (): void => {
      actions.requestPlan();
      actions.showView('plan');
    };
    const closeTab = (): void => workspace.closeTab(workspace.getState().activeTabId);
    return [
      { group: 'Query', title: 'Run statement or selection', shortcut: SHORTCUTS.run, run: actions.runCurrent },
      { group: 'Query', title: 'Run all', keywords: ['script'], shortcut: SHORTCUTS.runAll, run: actions.runAll },
      { group: 'Query', title: 'Stop', keywords: ['cancel', 'kill'], shortcut: SHORTCUTS.stop, run: actions.stop },
      { group: 'Query', title: 'Show plan', keywords: ['explain'], shortcut: SHORTCUTS.plan, run: showPlan },
      { group: 'Query', title: 'Show pipeline', keywords: ['explain'], run: () => actions.showView('pipeline') },
      { group: 'Query', title: 'Show result', run: () => actions.showView('result') },
      {
        group: 'Query',
        title: 'Format SQL',
        keywords: ['pretty', 'indent'],
        shortcut: SHORTCUTS.format,
        run: actions.format,
      },
      { group: 'Query', title: 'Show chart', keywords: ['plot', 'graph'], run: () => actions.showView('chart') },
      { group: 'Query', title: 'Save query', shortcut: SHORTCUTS.save, run: controls.save },
      { group: 'Tabs', title: 'New tab', run: thenType(() => workspace.openTab()) },
      { group: 'Tabs', title: 'Close tab', run: thenType(closeTab) },
      { group: 'Tabs', title: 'Reopen closed tab', run: thenType(workspace.reopenClosedTab) },
      ...tabTitles.map((title, index) => ({
        group: 'Open tabs',
        title,
        run: thenType(() => workspace.activateTab(workspace.getState().tabs[index]!.id)),
      })),
      ...saved.map(({ id, name }) => ({
        group: 'Saved queries',
        title: name,
        run: thenType(() => workspace.openSavedQuery(id)),
      })),
      { group: 'View', title: 'Show or hide the sidebar', shortcut: SHORTCUTS.sidebar, run: controls.toggleSidebar },
    ];
  }, [actions, controls, tabTitles, saved]);

  useCommands(commands, { first: true });
}
