'use client';

import { PanelLeft } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { ConnectionNotice } from '@/components/connections/connection-notice';
import type { SqlEditorHandle } from '@/components/editor/sql-editor';
import { ReferenceDock } from '@/components/reference/reference-dock';
import { FileIntake } from '@/components/import/file-intake';
import { LinkIntake, cameWithLink } from '@/components/share/link-intake';
import { endStandIn, takeEarlyRun } from '@/components/shell/boot-script';
import { Sidebar } from '@/components/sidebar/sidebar';
import { IconButton } from '@/components/ui/button';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Splitter } from '@/components/ui/splitter';
import { SaveQueryDialog } from '@/components/workspace/save-query-dialog';
import { StorageNotice } from '@/components/workspace/storage-notice';
import { TabStrip } from '@/components/workspace/tab-strip';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import { splitStatements } from '@/lib/sql/statements';
import { run } from './actions';
import { QueryPane } from './query-pane';
import { useRunning } from './running';
import { Toolbar } from './toolbar';
import { useEditorActions } from './use-editor-actions';
import { SHORTCUTS, useWorkbenchCommands, type WorkbenchControls } from './use-workbench-commands';
import styles from './workbench.module.css';

/** Where the sidebar is a drawer; workbench.module.css has the same width. */
const NARROW = '(max-width: 720px)';

/** By itself, so that a run does not draw the whole page again. */
function Tabs(): ReactNode {
  return <TabStrip runningTabIds={Object.keys(useRunning())} />;
}

export function Workbench(): ReactNode {
  const editor = useRef<SqlEditorHandle>(null);
  const actions = useEditorActions(editor);
  const activeTabId = useWorkspace((state) => state.activeTabId);
  const [saving, setSaving] = useState(false);
  /** Untoggled, the sidebar is open on a wide screen and closed on a narrow one. */
  const [sidebarToggled, setSidebarToggled] = useState(false);

  const controls = useMemo<WorkbenchControls>(
    () => ({
      save: () => setSaving(true),
      toggleSidebar: () => setSidebarToggled((toggled) => !toggled),
      focusEditor: () => editor.current?.focus(),
    }),
    [],
  );
  useWorkbenchCommands(actions, controls);
  useEffect(() => {
    const earlyRun = takeEarlyRun();
    // Pressed before a link's SQL could be seen, Run means neither that SQL nor the tab behind it.
    if (earlyRun && !cameWithLink()) (earlyRun === 'all' ? actions.runAll : actions.runCurrent)();
    void workspace.load().then(endStandIn);
  }, [actions]);

  const closeDrawer = (): void => {
    if (matchMedia(NARROW).matches) setSidebarToggled(false);
  };

  return (
    <div className={styles.workbench} data-sidebar-toggled={sidebarToggled}>
      <h1 className="visually-hidden">Planhouse workbench</h1>
      <div className={styles.sidebar}>
        <ErrorBoundary>
          <Sidebar
            onShowTab={closeDrawer}
            onInsert={(text) => {
              closeDrawer();
              editor.current?.insert(text);
            }}
            onOpen={({ run: runNow, ...fields }) => {
              closeDrawer();
              const tabId = workspace.openTab(fields);
              if (runNow) void run(tabId, splitStatements(fields.sql));
            }}
          />
        </ErrorBoundary>
      </div>
      <Splitter name="sidebar" label="Sidebar width" pane="left" className={styles.sidebarSplitter} />
      <div className={styles.scrim} onClick={closeDrawer} />
      <div className={styles.work}>
        <StorageNotice />
        <LinkIntake />
        <div className={styles.tabs}>
          <IconButton label="Show or hide the sidebar" shortcut={SHORTCUTS.sidebar} onClick={controls.toggleSidebar}>
            <PanelLeft />
          </IconButton>
          <Tabs />
        </div>
        <ConnectionNotice />
        <Toolbar actions={actions} onSave={controls.save} />
        <QueryPane editor={editor} actions={actions} />
      </div>
      <ReferenceDock editor={editor} />
      <FileIntake />
      <SaveQueryDialog open={saving} onOpenChange={setSaving} tabId={activeTabId} />
    </div>
  );
}
