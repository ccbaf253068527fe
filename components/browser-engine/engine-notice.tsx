import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { startBrowserEngine } from '@/lib/engine/browser/page-engine';
import { browserLoss, browserStatus, threadsMissed } from '@/lib/engine/browser/status';
import { formatBytes } from '@/lib/format';
import styles from './browser-engine.module.css';
import { ThreadsOffer } from './threads-offer';

/** A strip for the in-browser engine's start, its failure to start, what a restart has cost or what it lacks. Otherwise nothing. */
export function BrowserEngineNotice(): ReactNode {
  const status = useStore(browserStatus);
  const loss = useStore(browserLoss);
  const missesThreads = useStore(threadsMissed);
  if (status.phase === 'failed') {
    const retry = (
      <Button size="sm" onClick={() => void startBrowserEngine()}>
        Try again
      </Button>
    );
    return (
      <Notice tone="warning" actions={retry}>
        {status.message}
      </Notice>
    );
  }
  if (loss) {
    const dismiss = (
      <Button size="sm" onClick={() => browserLoss.setState(undefined, true)}>
        Dismiss
      </Button>
    );
    return (
      <Notice tone="warning" actions={dismiss}>
        {loss}
      </Notice>
    );
  }
  if (missesThreads) return <ThreadsOffer>MergeTree tables need threads.</ThreadsOffer>;
  if (status.phase === 'idle' || status.phase === 'ready') return null;
  const loading = status.phase === 'downloading' ? status : undefined;
  // It floats, so that the page does not jump as it comes and goes.
  return (
    <div className={styles.card}>
      <div className={styles.heading}>
        <strong role="status">{loading ? 'Downloading ClickHouse' : 'Starting ClickHouse'}</strong>
        {loading && `${formatBytes(loading.loadedBytes)} of ${formatBytes(loading.totalBytes)}`}
      </div>
      <progress aria-label="In-browser engine" value={loading?.loadedBytes} max={loading?.totalBytes} />
      It runs in this page. Your tables last until the page closes.
    </div>
  );
}
