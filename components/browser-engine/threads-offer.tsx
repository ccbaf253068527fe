import { useState, type ReactNode } from 'react';
import { connections, useConnections } from '@/components/connections/connections';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { siteUrl } from '@/lib/site';

/** public/isolate.js gives the page the headers that its host does not, from the next load on. */
async function turnOnThreads(): Promise<void> {
  await navigator.serviceWorker.register(siteUrl('isolate.js'));
  await navigator.serviceWorker.ready;
  location.reload();
}

/** Shown only where the in-browser engine has no threads. `children` say what needs them. */
export function ThreadsOffer({ children }: { children: ReactNode }): ReactNode {
  useConnections();
  const [failure, setFailure] = useState<string>();
  if (connections.local.kind !== 'browser' || crossOriginIsolated) return null;
  if (failure || !('serviceWorker' in navigator)) {
    return (
      <Notice tone="warning">
        {children} They cannot be turned on here: {failure ?? 'that takes HTTPS, and a browser that allows service workers.'}
      </Notice>
    );
  }
  const turnOn = (
    <Button size="sm" onClick={() => turnOnThreads().catch((error: unknown) => setFailure(errorMessage(error)))}>
      Turn on threads
    </Button>
  );
  return (
    <Notice tone="info" actions={turnOn}>
      {children} Turning them on reloads the page, which drops the engine’s tables, and uses another build of the engine.
    </Notice>
  );
}
