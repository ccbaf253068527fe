import type { ReactNode } from 'react';
import { NameDialog } from './name-dialog';
import { useWorkspace, workspace } from './workspace';

interface SaveQueryDialogProps {
  open: boolean;
  onOpenChange(open: boolean): void;
  tabId: string;
}

export function SaveQueryDialog({ open, onOpenChange, tabId }: SaveQueryDialogProps): ReactNode {
  const tab = useWorkspace((state) => (open ? state.tabs.find((it) => it.id === tabId) : undefined));
  const linked = useWorkspace((state) => state.saved.find((query) => query.id === tab?.savedQueryId));
  if (!tab) return null;
  return (
    <NameDialog
      title="Save query"
      description={
        linked
          ? 'Keep the name to update the saved query, or change it to save a copy.'
          : 'It is kept in this browser, under Saved in the sidebar.'
      }
      initialName={linked?.name ?? tab.title}
      actionFor={(name) => (!linked ? 'Save' : name === linked.name ? 'Update' : 'Save a copy')}
      onSubmit={(name) => workspace.saveQuery(tabId, name)}
      onClose={() => onOpenChange(false)}
    />
  );
}
