import { WORKSPACE_ACTIONS } from '@/components/share/workspace-actions';
import type { MenuItem } from '@/components/ui/menu';
import type { Tab } from '@/lib/workspace/records';
import { workspace } from './workspace';

/** The context menu of the tab at `index`. */
export function tabMenu(
  tabs: Tab[],
  index: number,
  canReopen: boolean,
  on: { rename(): void; save(): void },
): MenuItem[] {
  const { id, sql, params, settings, connectionId } = tabs[index]!;
  const closeOthers = (): void => tabs.forEach((tab) => tab.id !== id && workspace.closeTab(tab.id));
  return [
    { label: 'Rename', shortcut: 'F2', onSelect: on.rename },
    { label: 'Save query', onSelect: on.save },
    {
      label: 'Duplicate',
      onSelect: () => workspace.moveTab(workspace.openTab({ sql, params, settings, connectionId }), index + 1),
    },
    'separator',
    {
      label: 'Move left',
      shortcut: 'Shift+←',
      disabled: index === 0,
      onSelect: () => workspace.moveTab(id, index - 1),
    },
    {
      label: 'Move right',
      shortcut: 'Shift+→',
      disabled: index === tabs.length - 1,
      onSelect: () => workspace.moveTab(id, index + 1),
    },
    'separator',
    { label: 'Close', shortcut: 'Delete', onSelect: () => workspace.closeTab(id) },
    { label: 'Close others', disabled: tabs.length === 1, onSelect: closeOthers },
    { label: 'Reopen closed tab', disabled: !canReopen, onSelect: () => workspace.reopenClosedTab() },
  ];
}

/** Every open tab, those scrolled out of sight too, the closed ones, and the workspace as a file. */
export function allTabsMenu(tabs: Tab[], activeTabId: string, closedTabs: Tab[]): MenuItem[] {
  const open = tabs.map(({ id, title }) => ({
    label: title,
    checked: id === activeTabId,
    onSelect: () => workspace.activateTab(id),
  }));
  const closed = closedTabs.map(({ id, title }) => ({ label: title, onSelect: () => workspace.reopenClosedTab(id) }));
  const recent: MenuItem[] = closed.length === 0 ? [] : ['separator', { heading: 'Recently closed' }, ...closed];
  return [...open, ...recent, 'separator', ...WORKSPACE_ACTIONS];
}
