import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { BrowserEngineNotice } from '@/components/browser-engine/engine-notice';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useConnection } from './connections';
import styles from './connections.module.css';
import { editConnection, unlock } from './prompts';

/** Says why the active tab's server cannot be used, and offers the remedy. */
export function ConnectionNotice(): ReactNode {
  const { id, kind, url, health: store, check } = useConnection();
  const health = useStore(store);
  if (kind === 'browser') return <BrowserEngineNotice />;
  if (kind !== 'server' || health.state !== 'down') return null;
  const actions =
    health.cause === 'password-needed' ? (
      <Button size="sm" onClick={() => void unlock(id)}>
        Enter password
      </Button>
    ) : (
      url && (
        <>
          <Button size="sm" onClick={() => editConnection(id)}>
            Edit connection
          </Button>
          <Button size="sm" onClick={() => void check()}>
            Check again
          </Button>
        </>
      )
    );
  return (
    <div className={styles.notice}>
      <Notice tone="warning" actions={actions}>
        <strong>{health.title}.</strong> {health.message}
      </Notice>
    </div>
  );
}
