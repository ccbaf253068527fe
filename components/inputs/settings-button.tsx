import { SlidersHorizontal } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useCommands } from '@/components/shell/commands';
import { Button } from '@/components/ui/button';
import { dialogOnDemand } from '@/components/ui/on-demand';
import { Tooltip } from '@/components/ui/tooltip';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import styles from './settings.module.css';

const SettingsDialog = dialogOnDemand(async () => (await import('./settings-dialog')).SettingsDialog);

/** Opens the active tab's settings, and shows how many it has, since they change what its queries do. */
export function SettingsButton(): ReactNode {
  const tabId = useWorkspace((state) => state.activeTabId);
  const settings = useWorkspace(({ tabs }) => tabs.find(({ id }) => id === tabId)?.settings) ?? {};
  const [open, setOpen] = useState(false);
  useCommands(useMemo(() => [{ group: 'Query', title: 'Settings for this tab', run: () => setOpen(true) }], []));

  const pairs = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  return (
    <>
      <Tooltip label={pairs.join(', ') || 'ClickHouse settings for this tab’s queries'}>
        <Button variant="ghost" aria-label="Settings" onClick={() => setOpen(true)}>
          <SlidersHorizontal />
          Settings
          {pairs.length > 0 && <b className={styles.count}>{pairs.length}</b>}
        </Button>
      </Tooltip>
      {open && (
        <SettingsDialog
          settings={settings}
          onChange={(next) => workspace.updateTab(tabId, { settings: next })}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
