import { Link2 } from 'lucide-react';
import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import { useCommands } from '@/components/shell/commands';
import { Button } from '@/components/ui/button';
import { Tooltip } from '@/components/ui/tooltip';
import { WORKSPACE_ACTIONS } from './workspace-actions';

const ShareTabDialog = lazy(async () => ({ default: (await import('./share-tab-dialog')).ShareTabDialog }));
const OpenLinkDialog = lazy(async () => ({ default: (await import('./open-link-dialog')).OpenLinkDialog }));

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
      <Suspense>
        {dialog === 'share' && <ShareTabDialog onClose={close} onOpenLink={() => setDialog('open')} />}
        {dialog === 'open' && <OpenLinkDialog onClose={close} />}
      </Suspense>
    </>
  );
}
