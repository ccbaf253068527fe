import { CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { formatBytes, plural } from '@/lib/format';
import type { QueryResult } from '@/lib/result/read-result';
import { DocumentView } from './document-view';
import styles from './result-view.module.css';
import { TableView, type TableViewProps } from './table-view';
import { useResultUpdates } from './use-result-updates';

interface ResultViewProps extends Omit<TableViewProps, 'result'> {
  result: QueryResult;
  /** Shown in the notice of a capped result: a way to raise the budget. */
  cappedActions?: ReactNode;
}

function Content({ result, ...table }: ResultViewProps): ReactNode {
  if (!result.hasOutput && result.state !== 'complete') return null;
  if (result.kind !== 'table') return <DocumentView result={result} />;
  if (!result.hasOutput) {
    return (
      <EmptyState icon={<CircleCheck />} title="Done">
        The statement ran and has no output.
      </EmptyState>
    );
  }
  return <TableView result={result} {...table} />;
}

function Shortfall({ result, cappedActions }: Omit<ResultViewProps, 'sql'>): ReactNode {
  const received = result.kind === 'table' ? plural(result.rowCount, 'row') : formatBytes(result.byteLength);
  if (result.state === 'capped') {
    return (
      <Notice tone="warning" actions={cappedActions}>
        The query was stopped at the memory budget of {formatBytes(result.byteLength)}
        {result.kind === 'table' && `, after ${received}`}. The rest was not read.
      </Notice>
    );
  }
  if (result.state !== 'incomplete') return null;
  return <Notice tone="warning">This result is incomplete: the query ended after {received}.</Notice>;
}

/** Fills its parent with a result of any kind, and follows it while it loads. */
export function ResultView({ result, cappedActions, ...rest }: ResultViewProps): ReactNode {
  useResultUpdates(result);
  // Scroll position, widths and the active cell belong to one result.
  const [shown, setShown] = useState({ result, key: 0 });
  if (shown.result !== result) setShown({ result, key: shown.key + 1 });
  return (
    <div className={styles.view}>
      <Content key={shown.key} result={result} {...rest} />
      <div className={styles.shortfall}>
        <Shortfall result={result} cappedActions={cappedActions} />
      </div>
    </div>
  );
}
