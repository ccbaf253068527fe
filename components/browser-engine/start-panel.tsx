import { CircleAlert, Cpu } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useConnection } from '@/components/connections/connections';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';
import { bytesToDownload } from '@/lib/engine/browser/download';
import { startBrowserEngine } from '@/lib/engine/browser/page-engine';
import { browserStatus, whyUnsupported } from '@/lib/engine/browser/status';
import { formatBytes } from '@/lib/format';
import { TurnOnThreads } from './threads-offer';

/** Shows `children`, unless the active tab is on the in-browser engine and that has not started. */
export function WhenEngineStarted({ children }: { children: ReactNode }): ReactNode {
  const { kind } = useConnection();
  const phase = useStore(browserStatus, (status) => status.phase);
  if (kind !== 'browser' || phase === 'ready') return children;
  if (phase === 'idle' || phase === 'failed') return <StartPanel />;
  return <EmptyState icon={<Spinner />} title="Waiting for ClickHouse" />;
}

function StartPanel(): ReactNode {
  const [bytes, setBytes] = useState<number>();
  useEffect(() => {
    // Without the size, Start still works, or says why it does not.
    bytesToDownload().then(setBytes, () => {});
  }, []);
  const lack = whyUnsupported();
  if (lack) {
    return (
      <EmptyState icon={<CircleAlert />} title="ClickHouse cannot run here">
        {lack}
      </EmptyState>
    );
  }
  const start = (
    <Button onClick={() => void startBrowserEngine()}>Start{!!bytes && ` (${formatBytes(bytes)} download)`}</Button>
  );
  return (
    <EmptyState
      icon={<Cpu />}
      title="ClickHouse in your browser"
      actions={
        <>
          {start}
          <TurnOnThreads />
        </>
      }
    >
      It starts with your first query, and has sample data. Your tables last until the page closes.
    </EmptyState>
  );
}
