import { X } from 'lucide-react';
import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { formatCount } from '@/lib/format';
import type { RenderingChoices } from '@/lib/result/rendering-choices';
import type { TableResult } from '@/lib/result/table-result';
import { spellStrayBytes } from '@/lib/result/text';
import { parseValue } from '@/lib/result/value';
import { MarkedText } from '../marked-text';
import { useRenderings } from '../rendering-hook';
import styles from './inspector.module.css';
import { ValueView } from './value-view';

interface InspectorProps {
  result: TableResult;
  /** The result's own row index. Totals and extremes follow from `rowCount` on; their `line` is taken too if negative. */
  row: number;
  column: number;
  /** The statement that gave the result. */
  sql: string;
  /** So that colours are read as the grid reads them. */
  choices?: RenderingChoices;
  onClose(): void;
}

/** Fills a side panel with the whole of one cell. */
export function Inspector({ result, row, column, sql, choices, onClose }: InspectorProps): ReactNode {
  const summary = result.summaryRows[row - result.rowCount] ?? result.summaryRows.find(({ line }) => line === row);
  const line = summary?.line ?? row;
  const { name, type } = result.columns[column]!;
  const value = useMemo(() => parseValue(result.cell(line, column).text, type), [result, line, column, type]);
  const rendering = useRenderings(result, sql, choices)[column]!;
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.stopPropagation();
    onClose();
  };

  return (
    <section aria-label="Inspector" className={styles.inspector} onKeyDown={closeOnEscape}>
      <header className={styles.header}>
        <h2 title={name}>
          <MarkedText text={name} />
        </h2>
        <span className={styles.place}>{summary?.label ?? `Row ${formatCount(row + 1)}`}</span>
        <CopyButton label="Copy value" text={() => spellStrayBytes(value.text)} />
        <IconButton size="sm" label="Close inspector" onClick={onClose}>
          <X />
        </IconButton>
      </header>
      <div className={styles.type} title={type}>
        {type}
      </div>
      <ValueView key={`${line} ${column}`} value={value} rendering={rendering} sql={sql} columnName={name} />
    </section>
  );
}
