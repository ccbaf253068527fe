import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useId, useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { ContextMenu, type MenuItem } from '@/components/ui/menu';
import styles from './row-list.module.css';

interface RowListProps<Row> {
  role: 'tree' | 'listbox';
  label: string;
  rows: Row[];
  rowHeightPx: number;
  keyOf(row: Row): string;
  selectedKey: string | undefined;
  onSelect(key: string): void;
  /** The attributes and children of a row's element. */
  rowProps(row: Row): ComponentProps<'div'>;
  menuItems(row: Row): MenuItem[];
  /** By key, such as `F2` or `Shift+Enter`, what it does to the selected row. */
  keyActions: Record<string, (row: Row, select: (key: string) => void) => void>;
}

/** A virtual list that is one tab stop: focus stays on the list, and the arrow keys move the selection. */
export function RowList<Row>(props: RowListProps<Row>): ReactNode {
  const { role, label, rows, rowHeightPx, keyOf, selectedKey, onSelect, rowProps, menuItems, keyActions } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const indexOf = (key?: string): number => rows.findIndex((row) => keyOf(row) === key);
  const selectedIndex = indexOf(selectedKey);
  const selected = rows[selectedIndex];
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeightPx,
    overscan: 8,
    // `aria-activedescendant` must name an element that exists.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), selectedIndex])].filter((it) => it >= 0).sort((a, b) => a - b),
  });

  function selectAt(index: number): void {
    const inRange = Math.max(0, Math.min(rows.length - 1, index));
    onSelect(keyOf(rows[inRange]!));
    virtualizer.scrollToIndex(inRange);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.floor(event.currentTarget.clientHeight / rowHeightPx);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    const action = keyActions[(event.shiftKey ? 'Shift+' : '') + event.key];
    if (step !== undefined) selectAt(selectedIndex + step);
    else if (selected && action) action(selected, (key) => selectAt(indexOf(key)));
    else return;
    event.preventDefault();
  }

  return (
    <ContextMenu items={selected ? menuItems(selected) : []}>
      <div
        ref={scroller}
        role={role}
        aria-label={label}
        aria-activedescendant={selected && `${id}-${selectedIndex}`}
        tabIndex={0}
        className={styles.list}
        onKeyDown={onKeyDown}
        onFocus={(event) => !selected && event.currentTarget.matches(':focus-visible') && selectAt(0)}
        onContextMenu={(event) => !selected && event.target === event.currentTarget && event.preventDefault()}
      >
        <div role="presentation" className={styles.rows} style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, start }) => {
            const row = rows[index]!;
            const { className, style, onClick, ...rest } = rowProps(row);
            return (
              <div
                key={keyOf(row)}
                id={`${id}-${index}`}
                role={role === 'tree' ? 'treeitem' : 'option'}
                aria-selected={index === selectedIndex}
                aria-posinset={index + 1}
                aria-setsize={rows.length}
                className={cx(styles.row, className)}
                style={{ ...style, top: start, height: rowHeightPx }}
                onClick={(event) => {
                  onSelect(keyOf(row));
                  onClick?.(event);
                }}
                // A long press opens the menu with no `contextmenu` event on iOS.
                onPointerDown={(event) => event.pointerType !== 'mouse' && onSelect(keyOf(row))}
                onContextMenu={() => onSelect(keyOf(row))}
                {...rest}
              />
            );
          })}
        </div>
      </div>
    </ContextMenu>
  );
}
