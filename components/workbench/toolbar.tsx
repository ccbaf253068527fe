import { Bookmark, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConnectionPicker } from '@/components/connections/connection-picker';
import { SettingsButton } from '@/components/inputs/settings-button';
import { ImportButton } from '@/components/import/import-button';
import { ShareButton } from '@/components/share/share-button';
import { Button } from '@/components/ui/button';
import { Tooltip } from '@/components/ui/tooltip';
import { RunControls } from './run-controls';
import { StepButton } from './step-button';
import type { EditorActions } from './use-editor-actions';
import { SHORTCUTS } from './use-workbench-commands';
import styles from './workbench.module.css';

interface ToolbarProps {
  actions: EditorActions;
  onSave(): void;
}

export function Toolbar({ actions, onSave }: ToolbarProps): ReactNode {
  return (
    <div className={styles.toolbar}>
      <RunControls actions={actions} />
      <StepButton actions={actions} />
      <Tooltip label="Format the selected statements, or the whole tab" shortcut={SHORTCUTS.format}>
        <Button variant="ghost" className={styles.spare} onClick={actions.format}>
          <WandSparkles />
          Format
        </Button>
      </Tooltip>
      <Tooltip label="Keep this query under a name" shortcut={SHORTCUTS.save}>
        <Button variant="ghost" className={styles.spare} onClick={onSave}>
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
