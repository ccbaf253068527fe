import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { Tooltip } from '@/components/ui/tooltip';
import { errorMessage } from '@/lib/engine/errors';
import { selectRows } from '@/lib/engine/select';
import { engine } from './connection';
import styles from './engine-badge.module.css';

type Health = { state: 'unknown' } | { state: 'up'; version: string } | { state: 'down'; reason: string };

const RECHECK_WHILE_DOWN_MS = 3000;

const useHealth = create<Health>(() => ({ state: 'unknown' }));

export async function checkEngine(): Promise<void> {
  try {
    const [row] = await selectRows(engine, { sql: 'SELECT version() AS version' });
    useHealth.setState({ state: 'up', version: row?.version ?? '' }, true);
  } catch (error) {
    useHealth.setState({ state: 'down', reason: errorMessage(error) }, true);
  }
}

/** Says which engine the page talks to, and whether it answers. */
export function EngineBadge(): ReactNode {
  const health = useHealth();
  useEffect(() => {
    if (health.state === 'up') return;
    const timer = setTimeout(checkEngine, health.state === 'down' ? RECHECK_WHILE_DOWN_MS : 0);
    return () => clearTimeout(timer);
  }, [health]);

  if (health.state === 'unknown') return null;
  const up = health.state === 'up';
  return (
    <Tooltip label={up ? `ClickHouse ${health.version}, embedded in Planhouse on this machine` : health.reason}>
      <span className={styles.badge} data-state={health.state} tabIndex={0}>
        {up ? `ClickHouse ${health.version.split('.', 2).join('.')}` : 'Engine unavailable'}
      </span>
    </Tooltip>
  );
}
