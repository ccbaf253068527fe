import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { workspace } from '@/components/workspace/workspace';
import { gather } from './gather';
import { ShareDialog } from './share-dialog';

/** Shares the active tab as it was when the dialog opened. */
export function ShareTabDialog({ onClose, onOpenLink }: { onClose(): void; onOpenLink(): void }): ReactNode {
  const [source] = useState(() => {
    const { tabs, activeTabId } = workspace.getState();
    return gather(tabs.find(({ id }) => id === activeTabId)!);
  });
  return <ShareDialog source={source} onClose={onClose} actions={<Button onClick={onOpenLink}>Open a link…</Button>} />;
}
