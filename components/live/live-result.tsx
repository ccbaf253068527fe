import { useState, type ReactNode } from 'react';
import { HEADER_PX, ROW_PX, SCROLLBAR_PX } from '@/components/results/geometry';
import { ResultView } from '@/components/results/result-view';
import { cx } from '@/components/ui/cx';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import type { QueryResult } from '@/lib/result/read-result';
import styles from './live-result.module.css';

/** Room for a message in place of rows, for a notice under them, and for text in another format. */
const EXTRA_PX = { message: 110, notice: 56, document: 220 };

interface LiveResultProps {
  /** The statement that gave `result`, which tells bars and colours from plain values. */
  sql: string;
  /** One that has been read to its end. */
  result?: QueryResult;
  error?: unknown;
  /** While true, the last result or error stays on show. */
  isLoading?: boolean;
  /** More rows than this scroll. */
  maxRows?: number;
}

function heightOf(result: QueryResult, maxRows: number): number {
  if (result.kind !== 'table') return EXTRA_PX.document;
  const rows = Math.min(result.rowCount + result.summaryRows.length, maxRows + 0.5);
  const noticePx = result.state === 'complete' ? 0 : EXTRA_PX.notice;
  return HEADER_PX + (rows === 0 ? EXTRA_PX.message : rows * ROW_PX + SCROLLBAR_PX) + noticePx;
}

/** The real grid, as tall as its rows, or the error. An error keeps the height of the result that it replaces. */
export function LiveResult({ sql, result, error, isLoading = false, maxRows = 10 }: LiveResultProps): ReactNode {
  const [shown, setShown] = useState<Pick<LiveResultProps, 'sql' | 'result' | 'error'> & { heightPx?: number }>({
    sql,
  });
  if (!isLoading && (shown.result !== result || shown.error !== error)) {
    setShown({ sql, result, error, heightPx: error ? shown.heightPx : result && heightOf(result, maxRows) });
  }
  if (!shown.result && !shown.error) return null;
  return (
    <div
      className={cx(styles.result, isLoading && styles.loading)}
      aria-busy={isLoading}
      style={shown.error ? { minHeight: shown.heightPx } : { height: shown.heightPx }}
    >
      {shown.error ? (
        <Notice tone="error">
          <div className={styles.error} tabIndex={0}>
            {errorMessage(shown.error)}
          </div>
        </Notice>
      ) : (
        <ResultView result={shown.result!} sql={shown.sql} compact />
      )}
    </div>
  );
}
