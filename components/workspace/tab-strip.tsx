import { Bookmark, ChevronDown, Plus, X } from 'lucide-react';
import { useEffect, useRef, useState, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useShallow } from 'zustand/react/shallow';
import { ConnectionLabel } from '@/components/connections/connection-label';
import { connectionOf } from '@/components/connections/connections';
import { IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { ContextMenu, Menu } from '@/components/ui/menu';
import { Spinner } from '@/components/ui/spinner';
import { sameContent } from '@/lib/workspace/records';
import { SaveQueryDialog } from './save-query-dialog';
import { allTabsMenu, tabMenu } from './tab-menus';
import { TabNameField } from './tab-name-field';
import styles from './tab-strip.module.css';
import { useWorkspace, workspace } from './workspace';

const MIDDLE_BUTTON = 1;

export function TabStrip({ runningTabIds }: { runningTabIds: Iterable<string> }): ReactNode {
  const { tabs, activeTabId, closedTabs, saved } = useWorkspace(useShallow(({ history, ...shown }) => shown));
  const running = new Set(runningTabIds);
  const list = useRef<HTMLDivElement>(null);
  const [renamingId, setRenamingId] = useState<string>();
  const [savingId, setSavingId] = useState<string>();
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  const activeIndex = tabs.findIndex((tab) => tab.id === activeTabId);
  const renaming = tabs.find((tab) => tab.id === renamingId);

  const activeElement = (): HTMLElement | undefined =>
    list.current?.querySelector<HTMLElement>('[aria-selected=true]') ?? undefined;
  useEffect(() => {
    activeElement()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [activeTabId, activeIndex]);

  function rename(id: string): void {
    workspace.activateTab(id);
    setRenamingId(id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Keys pressed in a tab's menu bubble here through its portal.
    if (!list.current!.contains(event.target as Node) || event.ctrlKey || event.metaKey || event.altKey) return;
    const targets: Record<string, number> = {
      ArrowLeft: activeIndex - 1,
      ArrowRight: activeIndex + 1,
      Home: 0,
      End: tabs.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined && event.key !== 'Delete' && event.key !== 'F2') return;
    event.preventDefault();
    if (event.key === 'F2') return rename(activeTabId);
    flushSync(() => {
      if (target === undefined) workspace.closeTab(activeTabId);
      else if (event.shiftKey) workspace.moveTab(activeTabId, target);
      else workspace.activateTab(tabs.at(target % tabs.length)!.id);
    });
    activeElement()?.focus();
  }

  function onDragOver(event: DragEvent, index: number): void {
    if (!drag) return;
    event.preventDefault();
    if (drag.to !== index) setDrag({ ...drag, to: index });
  }

  return (
    <div className={styles.strip}>
      <div
        ref={list}
        role="tablist"
        aria-label="Queries"
        className={styles.tabs}
        onKeyDown={onKeyDown}
        onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
      >
        {tabs.map((tab, index) => {
          const query = saved.find((it) => it.id === tab.savedQueryId);
          const isEdited = query && !sameContent(query, tab);
          const state = [
            tab.connectionId && `On ${connectionOf(tab.id).name}`,
            running.has(tab.id) && 'Running',
            query && (isEdited ? 'Edited since it was saved' : 'Saved'),
          ]
            .filter(Boolean)
            .join('. ');
          const items = tabMenu(tabs, index, closedTabs.length > 0, {
            // The menu hands focus back as it closes, which would end the renaming at once.
            rename: () => setTimeout(() => requestAnimationFrame(() => rename(tab.id))),
            save: () => setSavingId(tab.id),
          });
          return (
            <ContextMenu key={tab.id} items={items}>
              <div
                role="tab"
                aria-selected={index === activeIndex}
                aria-keyshortcuts="F2 Delete"
                tabIndex={index === activeIndex ? 0 : -1}
                title={state ? `${tab.title}\n${state}` : tab.title}
                className={cx(
                  styles.tab,
                  drag?.to === index && drag.from > index && styles.dropBefore,
                  drag?.to === index && drag.from < index && styles.dropAfter,
                )}
                draggable
                onClick={() => workspace.activateTab(tab.id)}
                onDoubleClick={() => rename(tab.id)}
                // Left alone, the middle button starts scrolling, or pastes on Linux.
                onMouseDown={(event) => event.button === MIDDLE_BUTTON && event.preventDefault()}
                onMouseUp={(event) => event.button === MIDDLE_BUTTON && event.preventDefault()}
                onAuxClick={(event) => event.button === MIDDLE_BUTTON && workspace.closeTab(tab.id)}
                onDragStart={(event) => {
                  event.dataTransfer.setData('application/x-planhouse-tab', tab.id);
                  setDrag({ from: index, to: index });
                }}
                onDragEnter={(event) => onDragOver(event, index)}
                onDragOver={(event) => onDragOver(event, index)}
                onDrop={() => drag && workspace.moveTab(tabs[drag.from]!.id, index)}
                onDragEnd={() => setDrag(undefined)}
              >
                {query && <Bookmark className={cx(styles.bookmark, !isEdited && styles.saved)} />}
                <span className={styles.title}>{tab.title}</span>
                <span aria-hidden className={styles.connection}>
                  <ConnectionLabel id={tab.connectionId} />
                </span>
                <span
                  aria-hidden
                  title="Close tab"
                  className={cx(styles.close, running.has(tab.id) && styles.running)}
                  onClick={(event) => {
                    event.stopPropagation();
                    workspace.closeTab(tab.id);
                  }}
                  onDoubleClick={(event) => event.stopPropagation()}
                >
                  {running.has(tab.id) && <Spinner />}
                  <X />
                </span>
              </div>
            </ContextMenu>
          );
        })}
      </div>
      <IconButton size="sm" label="New tab" onClick={() => workspace.openTab()}>
        <Plus />
      </IconButton>
      <Menu align="end" items={allTabsMenu(tabs, activeTabId, closedTabs)}>
        <IconButton size="sm" label="All tabs" className={styles.all}>
          <ChevronDown />
        </IconButton>
      </Menu>
      {renaming && (
        <TabNameField
          key={renaming.id}
          title={renaming.title}
          anchor={activeElement}
          onDone={(title, byKey) => {
            if (title !== undefined) workspace.updateTab(renaming.id, { title });
            setRenamingId(undefined);
            if (byKey) activeElement()?.focus();
          }}
        />
      )}
      {savingId && <SaveQueryDialog open onOpenChange={() => setSavingId(undefined)} tabId={savingId} />}
    </div>
  );
}
