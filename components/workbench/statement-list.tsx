import { useVirtualizer } from '@tanstack/react-virtual';
import { Check, CircleAlert, Clock, Minus, Square } from 'lucide-react';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { Spinner } from '@/components/ui/spinner';
import { formatDuration } from '@/lib/format';
import type { StatementRun } from '@/lib/run/run-script';
import styles from './output.module.css';
import { headline } from './run-status';

const ITEM_HEIGHT_PX = 46;
const PREVIEW_CHARS = 200;

const ICONS: Record<StatementRun['status'], ReactNode> = {
  waiting: <Clock />,
  running: <Spinner />,
  done: <Check />,
  failed: <CircleAlert />,
  stopped: <Square />,
  skipped: <Minus />,
};

interface StatementListProps {
  runs: StatementRun[];
  shown: number;
  onChoose(index: number): void;
}

/** The statements of a script, to pick whose result is shown. */
export function StatementList({ runs, shown, onChoose }: StatementListProps): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: runs.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ITEM_HEIGHT_PX,
    overscan: 10,
  });
  useEffect(() => {
    virtualizer.scrollToIndex(shown);
  }, [virtualizer, shown]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = { ArrowUp: shown - 1, ArrowDown: shown + 1, Home: 0, End: runs.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    if (runs[next]) onChoose(next);
  };

  return (
    <div
      ref={scroller}
      role="listbox"
      aria-label="Statements"
      aria-activedescendant={`${id}-${shown}`}
      tabIndex={0}
      className={styles.statements}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => {
          const run = runs[index]!;
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === shown}
              aria-posinset={index + 1}
              aria-setsize={runs.length}
              data-status={run.status}
              className={styles.statement}
              style={{ top: start, height: ITEM_HEIGHT_PX }}
              onClick={() => onChoose(index)}
            >
              {ICONS[run.status]}
              <code>{run.statement.sql.slice(0, PREVIEW_CHARS)}</code>
              <small>
                {headline(run)}
                {run.elapsedMs !== undefined && ` · ${formatDuration(run.elapsedMs)}`}
              </small>
            </div>
          );
        })}
      </div>
    </div>
  );
}
