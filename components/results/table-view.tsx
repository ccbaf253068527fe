import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { PointMenu, type MenuItem } from '@/components/ui/menu';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Splitter } from '@/components/ui/splitter';
import { plural } from '@/lib/format';
import type { RenderingChoices } from '@/lib/result/rendering-choices';
import { cellCount, type CellAddress } from '@/lib/result/table-range';
import type { TableResult } from '@/lib/result/table-result';
import { FindField } from './find-field';
import { gutterWidth, SCROLLBAR_PX } from './geometry';
import { Grid } from './grid';
import { useRenderings } from './rendering-hook';
import { renderingMenuItems } from './rendering-menu';
import { flip, flipSelection, rangeOf, selectAll, selectCell, type Selection } from './selection';
import { SelectionSummary } from './selection-summary';
import { columnMenuItems, copyMenuItems } from './table-menus';
import { RowPager, TableToolbar } from './table-toolbar';
import styles from './table-view.module.css';
import { TaskProgress } from './task-progress';
import { useArrangement } from './use-arrangement';
import { useColumns } from './use-columns';
import { useCopy } from './use-copy';
import { useFind } from './use-find';
import { TRANSPOSED_PAGE_ROWS, useGridModel } from './use-grid-model';
import type { Point } from './use-pointer-selection';
import { useWidth } from './use-width';

const Inspector = viewOnDemand(async () => (await import('./inspector/inspector')).Inspector);
const ProfilePanel = viewOnDemand(async () => (await import('./profile-panel')).ProfilePanel);

const FIRST_CELL = { row: 0, column: 0 };
/** A result is mostly as wide as the one before it. */
let lastWidthPx = 0;

export interface TableViewProps {
  result: TableResult;
  /** The statement that gave the result, which tells bars and colours from plain values. */
  sql: string;
  /** Shown at the end of a table's toolbar. */
  actions?: ReactNode;
  /** Leaves the toolbar out. */
  compact?: boolean;
  /** What the user chose to see columns as. Without `onRenderingsChange`, the view keeps later choices itself. */
  renderings?: RenderingChoices;
  onRenderingsChange?(renderings: RenderingChoices): void;
}

type Panel = { kind: 'inspector' } | { kind: 'profile'; column: number };

/** A table with its tools. Its parent renders it again as rows arrive. */
export function TableView(props: TableViewProps): ReactNode {
  const { result, sql, actions, compact } = props;
  const [ownChoices, setOwnChoices] = useState<RenderingChoices>();
  const choices = ownChoices ?? props.renderings;
  const root = useRef<HTMLDivElement>(null);
  const findInput = useRef<HTMLInputElement>(null);
  const [isRaw, setRaw] = useState(false);
  const [isTransposed, setTransposed] = useState(false);
  const [panel, setPanel] = useState<Panel>();
  const [menu, setMenu] = useState<{ address: CellAddress; point: Point }>();
  const [chosen, select] = useState<Selection>();

  const { rowCount, summaryRows, state } = result;
  const allRows = rowCount + summaryRows.length;
  const isReady = state !== 'loading';
  // The last lines to arrive can turn out to be no rows, but the blank lines before the summaries.
  const selection = chosen && rangeOf(chosen).last.row < allRows ? chosen : undefined;
  const active = selection?.active;
  const goTo = (address: CellAddress): void => select(selectCell(address));
  const focusGrid = (): void => root.current?.querySelector<HTMLElement>('[role=grid]')?.focus();

  const arrangement = useArrangement(result, isReady);
  const { table, wantedSort, setSort } = arrangement;
  const finder = useFind(table, isReady, active, goTo);
  const copier = useCopy(table);
  const rootPx = useWidth(root, lastWidthPx);
  useEffect(() => void (lastWidthPx = rootPx), [rootPx]);
  const widthPx = rootPx - SCROLLBAR_PX;
  const renderings = useRenderings(result, sql, choices, isRaw);
  const columns = useColumns(result, renderings, widthPx - gutterWidth(rowCount, summaryRows.length > 0));
  const pageStart = isTransposed
    ? Math.floor((active?.row ?? 0) / TRANSPOSED_PAGE_ROWS) * TRANSPOSED_PAGE_ROWS
    : undefined;
  const model = useGridModel({ arrangement, columns, matches: finder.task.value, pageStart, widthPx });
  const gridSelection = useMemo(
    () => (isTransposed && selection ? flipSelection(selection) : selection),
    [isTransposed, selection],
  );

  const copyRange = rangeOf(
    selection ?? selectAll({ row: Math.max(0, rowCount - 1), column: table.columns.length - 1 }),
  );
  const copyItems = copyMenuItems((format) => copier.copy(copyRange, format));
  const inspect = (): void => {
    goTo(active ?? FIRST_CELL);
    setPanel({ kind: 'inspector' });
  };
  const closePanel = (): void => {
    setPanel(undefined);
    focusGrid();
  };
  const cycleSort = (column: number): void => {
    if (wantedSort?.column !== column) setSort({ column, direction: 'ascending' });
    else setSort(wantedSort.direction === 'ascending' ? { column, direction: 'descending' } : undefined);
  };
  const menuItems = ({ row, column: place }: CellAddress): MenuItem[] => {
    if (row >= 0) return [{ label: 'Inspect', shortcut: 'Enter', onSelect: inspect }, 'separator', ...copyItems];
    const column = table.columns[place]!;
    const onChange = (next: RenderingChoices): void => {
      setRaw(false);
      (props.onRenderingsChange ?? setOwnChoices)(next);
    };
    return columnMenuItems(column, arrangement, {
      renderingItems: renderingMenuItems({
        columns: result.columns,
        column,
        renderings,
        choices: choices ?? {},
        onChange,
      }),
      profile: () => setPanel({ kind: 'profile', column }),
      fit: () => columns.resize(column),
      pin() {
        const order = arrangement.togglePin(column);
        if (active)
          select({
            ...selectCell({ row: active.row, column: order.indexOf(table.columns[active.column]!) }),
            isStill: true,
          });
      },
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented) return;
    if (event.key === 'Escape' && panel && !menu) closePanel();
    else if (
      (event.ctrlKey || event.metaKey) &&
      !event.shiftKey &&
      event.key.toLowerCase() === 'f' &&
      findInput.current
    ) {
      findInput.current.focus();
      findInput.current.select();
    } else return;
    event.preventDefault();
  };

  const isPartial = state === 'capped' || state === 'incomplete';
  const needsAllRows = wantedSort !== undefined || finder.query !== '' || arrangement.heated.length > 0;
  const isRange = selection && cellCount(rangeOf(selection)) > 1;

  return (
    <div ref={root} className={styles.table} onKeyDown={onKeyDown}>
      {!compact && (
        <TableToolbar
          raw={{ isOn: isRaw, set: setRaw }}
          transposed={{
            isOn: isTransposed,
            set(isOn) {
              setTransposed(isOn);
              if (selection) select({ ...selection, isStill: false });
            },
          }}
          inspector={{ isOn: panel?.kind === 'inspector', set: (isOn) => (isOn ? inspect() : setPanel(undefined)) }}
          copySubject={
            selection
              ? `${plural(cellCount(copyRange), 'cell')} selected`
              : plural(rowCount, isPartial ? 'loaded row' : 'row')
          }
          copyItems={copyItems}
          hasRows={allRows > 0}
          actions={actions}
        >
          <FindField ref={findInput} finder={finder} onLeave={focusGrid} />
          {pageStart !== undefined && (
            <RowPager start={pageStart} rowCount={allRows} goTo={(row) => goTo({ row, column: active?.column ?? 0 })} />
          )}
          {needsAllRows && !isReady && <span>Waiting for the last rows…</span>}
          {(needsAllRows || isRange) && isPartial && (
            <span className={styles.partial}>Covers the {plural(rowCount, 'loaded row')} only</span>
          )}
          <TaskProgress label="Sorting" task={arrangement.sorting} />
          <TaskProgress label="Finding" task={finder.task} />
          <TaskProgress label="Shading" task={arrangement.shading} />
          <TaskProgress label="Copying" task={copier.task} />
          {isRange && <SelectionSummary table={table} selection={selection} />}
          <span aria-live="polite">{copier.outcome}</span>
        </TableToolbar>
      )}
      <div className={styles.panes}>
        <div className={styles.main}>
          <Grid
            key={String(isTransposed)}
            model={model}
            isBusy={!isReady}
            selection={gridSelection}
            onSelect={(next) => select(isTransposed ? flipSelection(next) : next)}
            onCopy={() => selection && copier.copy(copyRange, 'TSV')}
            onInspect={inspect}
            onSort={(place) => cycleSort(table.columns[place]!)}
            onMenu={(at, point) => {
              const address = isTransposed ? flip(at) : at;
              if (address.column >= 0 || (address.row >= 0 && selection)) setMenu({ address, point });
            }}
          />
          {state === 'complete' && allRows === 0 && (
            <div className={styles.noRows}>
              <EmptyState title="No rows">The query ran, and its result is empty.</EmptyState>
            </div>
          )}
        </div>
        {panel && (
          <>
            <Splitter name="details" label="Resize the details" pane="right" className={styles.splitter} />
            <div className={styles.panel}>
              {panel.kind === 'profile' && (
                <ProfilePanel key={panel.column} result={result} column={panel.column} onClose={closePanel} />
              )}
              {panel.kind === 'inspector' && active && (
                <Inspector
                  result={result}
                  row={table.order?.[active.row] ?? active.row}
                  column={table.columns[active.column]!}
                  sql={sql}
                  choices={choices}
                  onClose={closePanel}
                />
              )}
            </div>
          </>
        )}
      </div>
      {menu && (
        <PointMenu
          key={`${menu.point.x} ${menu.point.y}`}
          label={menu.address.row < 0 ? 'Column' : 'Cells'}
          items={menuItems(menu.address)}
          point={menu.point}
          onClose={() => setMenu(undefined)}
          restoreFocus={focusGrid}
        />
      )}
    </div>
  );
}
