import { ChevronDown, ListOrdered, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu } from '@/components/ui/menu';
import { Tooltip } from '@/components/ui/tooltip';
import { useWorkspace } from '@/components/workspace/workspace';
import { formatBytes } from '@/lib/format';
import { BUDGET_CHOICES_BYTES, setBudgetBytes, useBudgetBytes } from './budget';
import { useRunning } from './running';
import type { EditorActions } from './use-editor-actions';
import { SHORTCUTS } from './use-workbench-commands';
import styles from './workbench.module.css';

/** Run with its menu, and Stop, for the active tab. */
export function RunControls({ actions }: { actions: EditorActions }): ReactNode {
  const budgetBytes = useBudgetBytes();
  const tabId = useWorkspace((state) => state.activeTabId);
  const running = useRunning((controllers) => Object.hasOwn(controllers, tabId));
  return (
    <>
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
    </>
  );
}
