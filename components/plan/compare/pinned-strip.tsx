import { median } from 'd3';
import type { ReactNode } from 'react';
import { formatDuration } from '@/lib/format';
import { canMeasure, MAX_RUNS, measureInTurn } from '@/lib/plan/compare/measure';
import styles from './compare.module.css';
import { MeasureControl } from './measure-control';
import { setPin, type Pin } from './pin';

/** Below the pinned plan: what to do next, and the chance to measure it before its tables change. */
export function PinnedStrip({ pin }: { pin: Pin }): ReactNode {
  const { earlier, target } = pin;
  return (
    <div className={styles.pinned}>
      <span role="status">
        <b>Pinned{earlier && ` at a median of ${formatDuration(median(earlier.timesMs)!)}`}.</b> Make your change, show
        its plan, then compare.
      </span>
      {canMeasure(target.sql) && (
        <MeasureControl
          label="Measure now"
          notice={`Changing a table? Measure first: runs the query up to ${MAX_RUNS} times.`}
          measure={async (options) => setPin({ ...pin, earlier: (await measureInTurn([target], options))[0] })}
        />
      )}
    </div>
  );
}
