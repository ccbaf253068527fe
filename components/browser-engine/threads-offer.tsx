import { useState, type ReactNode } from 'react';
import { useConnections } from '@/components/connections/connections';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Tooltip } from '@/components/ui/tooltip';
import { errorMessage } from '@/lib/engine/errors';
import { siteUrl } from '@/lib/site';

const COST =
  'Turning them on reloads the page, which drops the engine’s tables, and takes another build of the engine.';

/** public/isolate.js gives the page the headers that its host does not, from the next load on. */
async function turnOnThreads(): Promise<void> {
  if (!('serviceWorker' in navigator)) throw new Error('That takes HTTPS, and a browser that allows service workers.');
  await navigator.serviceWorker.register(siteUrl('isolate.js'));
  await navigator.serviceWorker.ready;
  location.reload();
}

function useLacksThreads(): boolean {
  const [local] = useConnections();
  return local?.kind === 'browser' && !crossOriginIsolated;
}

/** Nothing, unless the in-browser engine has no threads here. */
export function TurnOnThreads({ size }: { size?: 'sm' }): ReactNode {
  const [failure, setFailure] = useState<string>();
  if (!useLacksThreads()) return null;
  if (failure) return <span role="alert">Threads cannot be turned on. {failure}</span>;
  return (
    <Tooltip label={`With threads, tables have keys and indexes, and plans show them. ${COST}`}>
      <Button size={size} onClick={() => turnOnThreads().catch((error: unknown) => setFailure(errorMessage(error)))}>
        Turn on threads
      </Button>
    </Tooltip>
  );
}

/** A strip with that button. `children` say what needs threads. */
export function ThreadsOffer({ children }: { children: ReactNode }): ReactNode {
  if (!useLacksThreads()) return null;
  return (
    <Notice tone="info" actions={<TurnOnThreads size="sm" />}>
      {children} {COST}
    </Notice>
  );
}
