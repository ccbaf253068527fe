import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { Segmented } from '@/components/ui/segmented';
import type { Step } from '@/lib/steps/steps';
import type { Computed, Trace } from '@/lib/steps/trace';
import { ElementTable } from './element-table';
import { OutcomeNote } from './outcome-note';
import { SplicedSql, type Splice } from './spliced-sql';
import styles from './steps.module.css';
import { ValueText } from './value-text';

const INLINE_CHARS = 40;
const MAX_INDENT = 6;

const outermostOwner = (step: Step): Step => (step.owner ? outermostOwner(step.owner) : step);

/** The expression being reduced, above its steps in the order that they are computed. */
export function TraceView({ sql, trace }: { sql: string; trace: Trace }): ReactNode {
  const { steps, outcomes } = trace;
  const main = steps.filter(({ owner }) => !owner);
  const root = main.at(-1)!;
  const culprit = steps.find((step) => outcomes.get(step)!.status === 'failed');
  const [at, setAt] = useState(culprit ? main.indexOf(outermostOwner(culprit)) : 0);
  const [row, setRow] = useState(0);
  const current = main[at]!;

  const rowsOf = (step: Step): Computed[] | undefined => {
    const outcome = outcomes.get(step)!;
    return outcome.status === 'computed' ? outcome.rows : undefined;
  };
  const rowCount = Math.max(...main.map((step) => rowsOf(step)?.length ?? 0));
  const computed = main.slice(0, at).flatMap((step): Splice[] => {
    const value = rowsOf(step)?.[row];
    if (value === undefined) return [];
    const node = (
      <span className={styles.reduced}>
        <ValueText value={value} maxChars={INLINE_CHARS} />
      </span>
    );
    return [{ ...step, node }];
  });
  const marked = (
    <mark data-status={outcomes.get(current)!.status}>
      <SplicedSql sql={sql} range={current} splices={computed} />
    </mark>
  );
  const currentValue = rowsOf(current)?.[row];

  const move = (by: number): void => setAt(Math.min(main.length - 1, Math.max(0, at + by)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by || event.defaultPrevented) return;
    event.preventDefault();
    move(by);
  };

  return (
    <div onKeyDown={onKeyDown}>
      <div className={styles.stage} role="status" aria-label="Expression so far">
        <div>
          <SplicedSql sql={sql} range={root} splices={[{ ...current, node: marked }, ...computed]} />
        </div>
        <div className={styles.gives}>
          {currentValue === undefined ? (
            'has no value'
          ) : (
            <>
              gives <ValueText value={currentValue} maxChars={INLINE_CHARS * 2} />
            </>
          )}
        </div>
      </div>
      <div className={styles.controls}>
        <IconButton label="Previous step" aria-disabled={at === 0} onClick={() => move(-1)}>
          <ChevronLeft />
        </IconButton>
        <IconButton label="Next step" autoFocus aria-disabled={current === root} onClick={() => move(1)}>
          <ChevronRight />
        </IconButton>
        <span>
          Step {at + 1} of {main.length}
        </span>
        {rowCount === 0 && !culprit && <span>The query has no rows, so there are only types.</span>}
        {rowCount > 1 && (
          <Segmented
            label="Sample row"
            value={String(row)}
            onChange={(value) => setRow(Number(value))}
            options={Array.from({ length: rowCount }, (_, index) => ({
              value: String(index),
              label: `Row ${index + 1}`,
            }))}
          />
        )}
      </div>
      <ol className={styles.steps} aria-label="Steps">
        {main.map((step, index) => {
          const outcome = outcomes.get(step)!;
          const inner = steps.filter((other) => other.owner && outermostOwner(other) === step);
          const operands = main.flatMap((other, number): Splice[] =>
            other.parent === step && other.kind !== 'name'
              ? [{ ...other, node: <span className={styles.number}>{number + 1}</span> }]
              : [],
          );
          return (
            <li
              key={index}
              aria-current={step === current ? 'step' : undefined}
              data-status={outcome.status}
              style={{ '--indent': Math.min(step.depth, MAX_INDENT) } as CSSProperties}
              onClick={() => setAt(index)}
            >
              <div className={styles.call}>
                <span className={styles.number}>{index + 1}</span>
                <code>
                  <SplicedSql sql={sql} range={step} splices={operands} />
                </code>
              </div>
              {outcome.status === 'computed' ? (
                <>
                  <code className={styles.value}>
                    {outcome.rows[row] !== undefined && <ValueText value={outcome.rows[row]} />}
                  </code>
                  <code className={styles.type}>{outcome.type}</code>
                </>
              ) : (
                <OutcomeNote outcome={outcome} />
              )}
              {inner.length > 0 && <ElementTable sql={sql} trace={trace} steps={inner} row={row} />}
            </li>
          );
        })}
      </ol>
    </div>
  );
}
