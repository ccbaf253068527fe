import { Link2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useCommands } from '@/components/shell/commands';
import { Button } from '@/components/ui/button';
import { dialogOnDemand } from '@/components/ui/on-demand';
import { Tooltip } from '@/components/ui/tooltip';
import { WORKSPACE_ACTIONS } from './workspace-actions';

const ShareTabDialog = dialogOnDemand(async () => (await import('./share-tab-dialog')).ShareTabDialog);
const OpenLinkDialog = dialogOnDemand(async () => (await import('./open-link-dialog')).OpenLinkDialog);

export function ShareButton(): ReactNode {
  const [dialog, setDialog] = useState<'share' | 'open'>();
  const close = (): void => setDialog(undefined);
  useCommands(
    useMemo(
      () => [
        { group: 'Query', title: 'Share…', keywords: ['link', 'url', 'play'], run: () => setDialog('share') },
        { group: 'Files', title: 'Open a link…', keywords: ['paste', 'url', 'play'], run: () => setDialog('open') },
        ...WORKSPACE_ACTIONS.map(({ label, onSelect }) => ({ group: 'Files', title: label, run: onSelect })),
      ],
      [],
    ),
  );
  return (
    <>
      <Tooltip label="Make a link that holds this tab">
        <Button variant="ghost" onClick={() => setDialog('share')}>
          <Link2 />
          Share
        </Button>
      </Tooltip>
      {dialog === 'share' && <ShareTabDialog onClose={close} onOpenLink={() => setDialog('open')} />}
      {dialog === 'open' && <OpenLinkDialog onClose={close} />}
    </>
  );
}
