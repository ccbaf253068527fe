import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { ConnectionColor } from '@/lib/connections/profile';
import { connections, useConnections } from './connections';
import styles from './connections.module.css';

export function Swatch({ color }: { color: ConnectionColor }): ReactNode {
  return <span className={cx(styles.swatch, styles[color])} />;
}

/** A connection's name in its colour, on a tab or in history. With no server to tell it from, the local one has none. */
export function ConnectionLabel({ id, deletedName }: { id: string | undefined; deletedName?: string }): ReactNode {
  const all = useConnections();
  if (id === undefined && !all.some(({ kind }) => kind === 'server')) return null;
  const { name, color, kind, url } = connections.get(id);
  return (
    <span className={cx(styles.label, styles[color])} data-connection>
      {kind === 'server' && !url ? (deletedName ?? 'Deleted') : name}
    </span>
  );
}
