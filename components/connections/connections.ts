/** The page's connections, and which one each tab is on. */
import { useEffect, useSyncExternalStore } from 'react';
import { workspace } from '@/components/workspace/workspace';
import type { Connection } from '@/lib/connections/connection';
import { launcherInfo } from '@/lib/connections/launcher-info';
import { LOCAL_ID } from '@/lib/connections/local';
import { PROFILE_KEY_PREFIX } from '@/lib/connections/profile-storage';
import { createRegistry } from '@/lib/connections/registry';

export const connections = createRegistry(() => localStorage);

export function connectionOf(tabId: string): Connection {
  return connections.get(workspace.getState().tabs.find(({ id }) => id === tabId)?.connectionId);
}

/** The active tab's. Until the workspace is `ready`, that is the local engine. */
export function currentConnection(): Connection {
  return connectionOf(workspace.getState().activeTabId);
}

/** What a tab or a history entry stores to name this connection. */
export function storedId({ id }: Pick<Connection, 'id'>): string | undefined {
  return id === LOCAL_ID ? undefined : id;
}

export function switchConnection(id: string): void {
  workspace.updateTab(workspace.getState().activeTabId, { connectionId: storedId({ id }) });
}

/** Calls `listener` whenever a tab may have come to be on another connection. Returns the way to stop. */
export function watchConnections(listener: () => void): () => void {
  const stops = [workspace.subscribe(listener), connections.subscribe(listener)];
  return () => stops.forEach((stop) => stop());
}

let isStarted = false;

function start(): void {
  if (isStarted) return;
  isStarted = true;
  void workspace.load();
  void launcherInfo().then(({ embedded, servers }) => {
    connections.setEmbedded(embedded);
    connections.setRelayed(servers.map(({ url }) => url));
  });
  addEventListener(
    'storage',
    ({ key }) => (key === null || key.startsWith(PROFILE_KEY_PREFIX)) && connections.reload(),
  );
}

/** The active tab's connection, on any page. */
export function useConnection(): Connection {
  useEffect(start, []);
  return useSyncExternalStore(watchConnections, currentConnection, () => connections.local);
}

const WHILE_PRERENDERING = [connections.local];

export function useConnections(): Connection[] {
  useEffect(start, []);
  return useSyncExternalStore(connections.subscribe, connections.list, () => WHILE_PRERENDERING);
}
