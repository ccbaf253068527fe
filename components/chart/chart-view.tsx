import { ChartLine, ImageDown, RotateCcw } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useResultUpdates } from '@/components/results/use-result-updates';
import { IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { exportPicture } from '@/components/ui/export-svg';
import { Menu } from '@/components/ui/menu';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { buildChart } from '@/lib/chart/build-chart';
import { fieldsOf } from '@/lib/chart/fields';
import { isDrawn, type Chart } from '@/lib/chart/model';
import { fits, type ChartSpec } from '@/lib/chart/spec';
import { suggestSpec } from '@/lib/chart/suggest';
import { errorMessage } from '@/lib/engine/errors';
import { plural } from '@/lib/format';
import type { QueryResult } from '@/lib/result/read-result';
import type { TableResult } from '@/lib/result/table-result';
import { runSliced } from '@/lib/slices';
import { ChartCanvas } from './chart-canvas';
import { ChartControls } from './chart-controls';
import styles from './chart.module.css';

interface ChartViewProps<Result = QueryResult> {
  result: Result;
  /** Unset, or naming columns that the result lacks, the chart is picked from the result. */
  spec?: ChartSpec;
  /** Called only for a change by the user. `undefined` goes back to the picked chart. */
  onSpecChange(spec: ChartSpec | undefined): void;
}

function Nothing({ children }: { children: ReactNode }): ReactNode {
  return (
    <EmptyState icon={<ChartLine />} title="Nothing to chart">
      {children}
    </EmptyState>
  );
}

/** Fills its parent with a chart of `result` and its controls. It needs no engine. */
export function ChartView({ result, ...rest }: ChartViewProps): ReactNode {
  useResultUpdates(result);
  if (result.kind !== 'table')
    return <Nothing>A chart needs a table. Run the statement without its FORMAT clause.</Nothing>;
  if (result.state === 'loading') {
    return (
      <EmptyState icon={<Spinner />} title="Waiting for the last row…">
        {plural(result.rowCount, 'row')} so far.
      </EmptyState>
    );
  }
  if (!result.hasOutput) return <Nothing>The statement has no output.</Nothing>;
  if (result.rowCount === 0) return <Nothing>The result has no rows.</Nothing>;
  if (fieldsOf(result.columns).length === 0) {
    return (
      <Nothing>
        A chart needs a column of numbers, dates or text. <code>arrayJoin</code> turns an array into rows.
      </Nothing>
    );
  }
  return <TableChart result={result} {...rest} />;
}

/** The last chart of `result` that was built, which stays on show while the next is. */
function useChart(result: TableResult, spec: ChartSpec): { chart?: Chart; isBusy: boolean } {
  const [built, setBuilt] = useState<{ result: TableResult; spec: ChartSpec; chart?: Chart; error?: unknown }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    runSliced(buildChart(result, spec), { signal }).then(
      (chart) => signal.aborted || setBuilt({ result, spec, chart }),
      (error: unknown) => signal.aborted || setBuilt({ result, spec, error }),
    );
    return () => controller.abort();
  }, [result, spec]);
  if (built?.result !== result) return { isBusy: true };
  if (built.error) throw built.error;
  return { chart: built.chart, isBusy: built.spec !== spec };
}

function TableChart({ result, spec: wanted, onSpecChange }: ChartViewProps<TableResult>): ReactNode {
  const fields = useMemo(() => fieldsOf(result.columns), [result]);
  const spec = useMemo(
    () => (wanted && fits(wanted, fields) ? wanted : suggestSpec(result, fields)),
    [result, fields, wanted],
  );
  const { chart, isBusy } = useChart(result, spec);
  const hasPoints = chart?.series.some(({ points }) => points.some(isDrawn));

  const stage = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const element = stage.current!;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const picture = useRef<SVGSVGElement>(null);
  const [saveError, setSaveError] = useState<string>();
  const save = (format: 'svg' | 'png'): void => {
    setSaveError(undefined);
    exportPicture(picture.current!, { x: 0, y: 0, ...size }, format, 'chart').catch((error) =>
      setSaveError(errorMessage(error)),
    );
  };

  return (
    <div className={styles.view}>
      <div className={styles.controls}>
        <ChartControls fields={fields} spec={spec} onChange={onSpecChange} />
        <div className={styles.end}>
          <IconButton
            size="sm"
            label="Reset the chart"
            disabled={spec !== wanted}
            onClick={() => onSpecChange(undefined)}
          >
            <RotateCcw />
          </IconButton>
          <Menu
            align="end"
            items={[
              { label: 'Save as SVG', onSelect: () => save('svg') },
              { label: 'Save as PNG', onSelect: () => save('png') },
            ]}
          >
            <IconButton size="sm" label="Save the chart" disabled={!hasPoints}>
              <ImageDown />
            </IconButton>
          </Menu>
        </div>
      </div>
      <div ref={stage} className={styles.stage} aria-busy={isBusy}>
        {!chart && <EmptyState icon={<Spinner />} title={`Reading ${plural(result.rowCount, 'row')}…`} />}
        {chart && !hasPoints && (
          <Nothing>No row has a value to draw in {chart.yTitle}. NULL, nan and inf are left out.</Nothing>
        )}
        {chart && hasPoints && size.width > 0 && <ChartCanvas ref={picture} chart={chart} result={result} {...size} />}
      </div>
      {chart && chart.notes.length > 0 && (
        <p role="note" className={styles.notes}>
          {chart.notes.join(' ')}
        </p>
      )}
      {result.state !== 'complete' && (
        <Notice tone="warning">
          The chart covers only the {plural(result.rowCount, 'row')} that were loaded: the query{' '}
          {result.state === 'capped' ? 'was stopped at the memory budget' : 'ended early'}.
        </Notice>
      )}
      {saveError && <Notice tone="error">The chart was not saved: {saveError}</Notice>}
    </div>
  );
}
