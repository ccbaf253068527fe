import { Bookmark, ChevronDown, ListOrdered, Play, Square, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConnectionPicker } from '@/components/connections/connection-picker';
import { SettingsButton } from '@/components/inputs/settings-button';
import { ImportButton } from '@/components/import/import-button';
import { ShareButton } from '@/components/share/share-button';
import { Button } from '@/components/ui/button';
import { Menu } from '@/components/ui/menu';
import { Tooltip } from '@/components/ui/tooltip';
import { formatBytes } from '@/lib/format';
import { BUDGET_CHOICES_BYTES, setBudgetBytes, useBudgetBytes } from './budget';
import { StepButton } from './step-button';
import type { EditorActions } from './use-editor-actions';
import { SHORTCUTS } from './use-workbench-commands';
import styles from './workbench.module.css';

interface ToolbarProps {
  actions: EditorActions;
  running: boolean;
  onSave(): void;
}

export function Toolbar({ actions, running, onSave }: ToolbarProps): ReactNode {
  const budgetBytes = useBudgetBytes();
  return (
    <div className={styles.toolbar}>
      <span className={styles.splitButton}>
        <Tooltip label="Run the selection, or the statement at the caret" shortcut={SHORTCUTS.run}>
          <Button variant="primary" data-early-run aria-disabled={running} onClick={actions.runCurrent}>
            <Play fill="currentColor" />
            Run
          </Button>
        </Tooltip>
        <Menu
          items={[
            {
              label: 'Run all',
              icon: <ListOrdered />,
              shortcut: SHORTCUTS.runAll,
              disabled: running,
              onSelect: actions.runAll,
            },
            'separator',
            { heading: 'Memory budget for a result' },
            ...BUDGET_CHOICES_BYTES.map((bytes) => ({
              label: formatBytes(bytes),
              checked: bytes === budgetBytes,
              onSelect: () => setBudgetBytes(bytes),
            })),
          ]}
        >
          <Button variant="primary" aria-label="More options">
            <ChevronDown />
          </Button>
        </Menu>
      </span>
      <Tooltip label="End the query inside the engine" shortcut={SHORTCUTS.stop}>
        <Button variant={running ? 'danger' : 'ghost'} disabled={!running} onClick={actions.stop}>
          <Square fill="currentColor" className={styles.stopIcon} />
          Stop
        </Button>
      </Tooltip>
      <StepButton actions={actions} />
      <Tooltip label="Format the selected statements, or the whole tab" shortcut={SHORTCUTS.format}>
        <Button variant="ghost" onClick={actions.format}>
          <WandSparkles />
          Format
        </Button>
      </Tooltip>
      <Tooltip label="Keep this query under a name" shortcut={SHORTCUTS.save}>
        <Button variant="ghost" onClick={onSave}>
          <Bookmark />
          Save
        </Button>
      </Tooltip>
      <SettingsButton />
      <ImportButton />
      <ShareButton />
      <span className={styles.toolbarEnd}>
        <ConnectionPicker />
      </span>
    </div>
  );
}
