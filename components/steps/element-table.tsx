import type { ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { SHOWN_ELEMENTS, type Step } from '@/lib/steps/steps';
import { SAMPLE_ROWS, type Computed, type Trace } from '@/lib/steps/trace';
import { OutcomeNote } from './outcome-note';
import styles from './steps.module.css';
import { ValueText } from './value-text';

const CELL_CHARS = 60;

interface ElementTableProps {
  sql: string;
  trace: Trace;
  /** The steps inside one call's lambda or aggregate. */
  steps: Step[];
  row: number;
}

/** What a call does for each element, or an aggregate for each of the first rows: a column each. */
export function ElementTable({ sql, trace, steps, row }: ElementTableProps): ReactNode {
  const owner = steps.at(-1)!.owner!;
  const isByRow = steps.some(({ isPerRow }) => isPerRow !== owner.isPerRow);
  const cellsOf = (step: Step): Computed[] => {
    const outcome = trace.outcomes.get(step)!;
    if (outcome.status !== 'computed') return [];
    const cells = isByRow ? outcome.rows : outcome.rows[row];
    return Array.isArray(cells) ? cells : [];
  };
  const count = Math.max(...steps.map((step) => cellsOf(step).length));
  const unit = isByRow ? 'row' : 'element';
  const isCut = count === (isByRow ? SAMPLE_ROWS : SHOWN_ELEMENTS);

  return (
    <div className={styles.elements} tabIndex={0} role="group" aria-label={`For each ${unit}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">
              {isCut ? `first ${count} ${unit}s` : count > 0 ? `each ${unit}` : `no ${unit}s`}
              {isByRow && trace.isByGroup && ', of all groups'}
            </th>
            {Array.from({ length: count }, (_, index) => (
              <th key={index} scope="col">
                {index + 1}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {steps.map((step) => {
            const outcome = trace.outcomes.get(step)!;
            return (
              <tr key={step.start + ' ' + step.end} data-status={outcome.status}>
                <th scope="row">
                  <SqlText sql={sql.slice(step.start, step.end)} />
                </th>
                {outcome.status === 'computed' ? (
                  <>
                    {cellsOf(step).map((cell, index) => (
                      <td key={index}>
                        <ValueText value={cell} maxChars={CELL_CHARS} />
                      </td>
                    ))}
                    <td className={styles.type}>{outcome.type}</td>
                  </>
                ) : (
                  <td colSpan={count + 1}>
                    <OutcomeNote outcome={outcome} />
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
