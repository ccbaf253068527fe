import { ChevronDown, KeyRound, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, type MenuItem } from '@/components/ui/menu';
import type { Connection, Health } from '@/lib/connections/connection';
import { Swatch } from './connection-label';
import { switchConnection, useConnection, useConnections } from './connections';
import styles from './connections.module.css';
import { editConnection, unlock } from './prompts';
import { useHealth } from './use-health';

function summary(health: Health): string {
  if (health.state === 'unknown') return 'Connecting…';
  return health.state === 'up' ? `ClickHouse ${health.version.split('.', 2).join('.')}` : health.title;
}

function details({ url, kind }: Connection, health: Health): string | undefined {
  if (kind === 'browser') return 'ClickHouse in this page. Its tables last until the page closes.';
  if (health.state !== 'up') return health.state === 'down' ? health.message : url;
  return `ClickHouse ${health.version}, ${url ? `at ${url}` : 'embedded in Planhouse on this machine'}`;
}

/** Shows the active tab's connection and whether it answers, and switches it. */
export function ConnectionPicker(): ReactNode {
  const connection = useConnection();
  const health = useHealth(connection);
  const items: MenuItem[] = [
    { heading: 'This tab runs on' },
    ...useConnections().map(({ id, name, color }) => ({
      label: name,
      icon: <Swatch color={color} />,
      checked: id === connection.id,
      onSelect: () => switchConnection(id),
    })),
    'separator',
  ];
  if (health.state === 'down' && health.cause === 'password-needed') {
    items.push({ label: 'Enter password…', icon: <KeyRound />, onSelect: () => void unlock(connection.id) });
  }
  if (connection.url) {
    items.push({ label: 'Edit connection…', icon: <Pencil />, onSelect: () => editConnection(connection.id) });
  }
  items.push({ label: 'New connection…', icon: <Plus />, onSelect: () => editConnection() });
  return (
    <Menu align="end" items={items}>
      <Button
        variant="ghost"
        className={styles.picker}
        aria-label={`Connection: ${connection.name}, ${summary(health)}`}
        title={details(connection, health)}
      >
        <Swatch color={connection.color} />
        <span className={styles.name}>{connection.name}</span>
        <span className={styles.health} data-state={health.state}>
          <span>{summary(health)}</span>
        </span>
        <ChevronDown />
      </Button>
    </Menu>
  );
}
