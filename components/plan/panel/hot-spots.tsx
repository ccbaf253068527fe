import { Flame } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { formatBytes, formatCompact, formatDuration, plural } from '@/lib/format';
import { formatShare, hotSpots } from '@/lib/plan/hot-spots';
import type { Plan } from '@/lib/plan/model';
import { describeStep } from '@/lib/plan/step-summary';
import { StepIcon } from '../graph/step-icon';
import { FigureText } from './figure-text';
import styles from './panel.module.css';

const MAX_LISTED = 20;

interface HotSpotsProps {
  plan: Plan;
  canAnalyze: boolean;
  selectedStepId?: number;
  onSelectStep: (stepId: number) => void;
}

/** The run's totals, and its steps ranked by time. */
export function HotSpots({ plan, canAnalyze, selectedStepId, onSelectStep }: HotSpotsProps): ReactNode {
  const spots = useMemo(() => hotSpots(plan), [plan]);
  const { summary } = plan;
  if (spots.length === 0 && !summary) {
    return (
      <EmptyState icon={<Flame />} title="Nothing measured yet">
        {canAnalyze
          ? 'Analyze runs the query, and ranks its steps by the time that they take.'
          : 'The output of EXPLAIN ANALYZE has the time of each step.'}
      </EmptyState>
    );
  }
  const totals =
    summary &&
    ([
      ['Time', summary.timeMs, formatDuration],
      ['Peak memory', summary.peakMemoryBytes, formatBytes],
      ['Rows read', summary.readRows, formatCompact],
      ['Data read', summary.readBytes, formatBytes],
    ] as const);
  return (
    <>
      {totals && (
        <dl className={styles.totals}>
          {totals.map(([label, figure, format]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <FigureText figure={figure} format={format} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      <ol className={styles.spots} aria-label="Steps by time">
        {spots.slice(0, MAX_LISTED).map(({ step, timeMs, share }) => {
          const detail = describeStep(step)[1];
          return (
            <li key={step.id}>
              <button type="button" aria-current={step.id === selectedStepId} onClick={() => onSelectStep(step.id)}>
                <StepIcon type={step.type} />
                <span className={styles.spotName} title={detail}>
                  <b>{step.type}</b> {detail}
                </span>
                <span>{formatDuration(timeMs)}</span>
                <span className={styles.faint}>{formatShare(share)}</span>
                <span className={styles.heat} style={{ width: `${100 * share}%` }} />
              </button>
            </li>
          );
        })}
      </ol>
      <p className={styles.note}>
        {spots.length > MAX_LISTED && `Not listed: ${plural(spots.length - MAX_LISTED, 'faster step')}. `}
        Shares are of the time of all steps. Steps overlap, so that can be more than the query took.
      </p>
    </>
  );
}
