import type { KeyboardEvent } from 'react';
import type { CellAddress } from '@/lib/result/table-range';
import type { GridModel } from './grid-model';
import { moveByKey } from './navigation';
import { selectAll, selectCell, selectColumns, selectRows, type Selection } from './selection';

/** The selection that a key makes of `from`, as in a spreadsheet; undefined for any other key. */
export function selectByKey(
  event: KeyboardEvent,
  from: Selection,
  model: GridModel,
  pageRows: number,
): Selection | undefined {
  const { key, shiftKey } = event;
  const hasMod = event.ctrlKey || event.metaKey;
  const { anchor, active } = from;
  if (hasMod && !shiftKey && key.toLowerCase() === 'a') return selectAll(model.lastOfData);
  if (key === ' ' && hasMod) return selectColumns(active.column, model.lastOfData, from);
  if (key === ' ' && shiftKey) return selectRows(active.row, model.lastOfData, from);
  if (key === 'Escape' && (anchor.row !== active.row || anchor.column !== active.column)) {
    return { ...selectCell(active), isStill: true };
  }
  const last: CellAddress = { row: model.rowCount + model.footerCount - 1, column: model.columnCount - 1 };
  const to = moveByKey(event, active, last, pageRows);
  return to && { anchor: shiftKey ? anchor : to, active: to };
}
