import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { canMeasure, MAX_RUNS, measureChange } from '@/lib/plan/compare/measure';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import styles from './compare.module.css';
import { ComparisonView } from './comparison-view';
import { MeasureControl } from './measure-control';
import { passingFocus } from './pass-focus';
import { compareWith, keepMeasurement, usePin, type Pin } from './pin';

/** The pinned plan against the one shown, with an engine to measure them on. */
export function LiveComparison({ pin, target, plan }: { pin: Pin; target: ExplainTarget; plan: Plan }): ReactNode {
  const measurement = usePin(({ measured }) => (measured?.target === target ? measured.measurement : undefined));
  return (
    <ComparisonView
      comparison={{ before: { plan: pin.plan, sql: pin.target.sql }, after: { plan, sql: target.sql }, measurement }}
      actions={
        <>
          {canMeasure(pin.target.sql) && canMeasure(target.sql) ? (
            <MeasureControl
              label="Measure"
              notice={`Runs both queries, up to ${MAX_RUNS} times each.`}
              measure={async (options) => keepMeasurement(target, await measureChange(pin, target, options))}
            />
          ) : (
            <span className={styles.notice}>A statement that may write is not measured.</span>
          )}
          <IconButton
            size="sm"
            label="Close comparison"
            {...passingFocus('close', 'compare', () => compareWith(undefined))}
          >
            <X />
          </IconButton>
        </>
      }
    />
  );
}
