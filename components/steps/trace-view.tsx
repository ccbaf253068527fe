import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Segmented } from '@/components/ui/segmented';
import type { Step } from '@/lib/steps/steps';
import type { Computed, Trace } from '@/lib/steps/trace';
import { Branches } from './branches';
import { ElementTable } from './element-table';
import { OutcomeNote } from './outcome-note';
import { SplicedSql, type Splice } from './spliced-sql';
import styles from './steps.module.css';
import { ValueText } from './value-text';

const INLINE_CHARS = 40;

const outermostOwner = (step: Step): Step => (step.owner ? outermostOwner(step.owner) : step);

interface TraceViewProps {
  sql: string;
  trace: Trace;
  takesFocus: boolean;
}

/** The expression being reduced, above its steps in the order that they are computed. */
export function TraceView({ sql, trace, takesFocus }: TraceViewProps): ReactNode {
  const { steps, outcomes } = trace;
  const main = steps.filter(({ owner }) => !owner);
  const root = main.at(-1)!;
  const culprit = steps.find((step) => outcomes.get(step)!.status === 'failed');
  const [at, setAt] = useState(culprit ? main.indexOf(outermostOwner(culprit)) : 0);
  const [row, setRow] = useState(0);
  const current = main[at]!;
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    list.current?.children[at]?.scrollIntoView({ block: 'nearest' });
  }, [at]);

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
    return [step, ...step.repeats].map(({ start, end }) => ({ start, end, node }));
  });
  const failure = culprit && outermostOwner(culprit) === current ? culprit : undefined;
  const focus = failure ?? current;
  const marked = (
    <mark data-status={outcomes.get(focus)!.status}>
      <SplicedSql sql={sql} range={focus} splices={computed} />
    </mark>
  );
  const currentValue = rowsOf(current)?.[row];

  const move = (by: number): void => setAt(Math.min(main.length - 1, Math.max(0, at + by)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    // The arrows scroll a table of elements that has the focus.
    if (!by || event.defaultPrevented || (event.target as Element).matches('[role=group]')) return;
    event.preventDefault();
    move(by);
  };

  return (
    <div className={styles.trace} onKeyDown={onKeyDown}>
      <div className={styles.controls}>
        <Button size="sm" aria-label="Previous step" aria-disabled={at === 0} onClick={() => move(-1)}>
          <ChevronLeft /> Previous
        </Button>
        <Button
          size="sm"
          aria-label="Next step"
          autoFocus={takesFocus}
          aria-disabled={current === root}
          onClick={() => move(1)}
        >
          Next <ChevronRight />
        </Button>
        <span>
          Step {at + 1} of {main.length}
        </span>
        {rowCount === 0 && !culprit && <span>The query has no rows, so there are only types.</span>}
        {rowCount > 1 && (
          <Segmented
            label={trace.isByGroup ? 'Sample group' : 'Sample row'}
            value={String(row)}
            onChange={(value) => setRow(Number(value))}
            options={Array.from({ length: rowCount }, (_, index) => ({
              value: String(index),
              label: `${trace.isByGroup ? 'Group' : 'Row'} ${index + 1}`,
            }))}
          />
        )}
      </div>
      <div className={styles.stage} role="status" aria-label="Expression so far">
        <div>
          <SplicedSql sql={sql} range={root} splices={[{ ...focus, node: marked }, ...computed]} />
        </div>
        <div className={styles.gives}>
          {currentValue === undefined ? (
            failure ? (
              'fails'
            ) : (
              'has no value'
            )
          ) : (
            <>
              gives <ValueText value={currentValue} maxChars={INLINE_CHARS * 2} />
            </>
          )}
        </div>
      </div>
      <ol
        className={styles.steps}
        aria-label="Steps"
        ref={list}
        tabIndex={0}
        style={{ '--deepest': Math.max(1, ...main.map(({ depth }) => depth)) } as CSSProperties}
      >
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
              style={{ '--depth': step.depth } as CSSProperties}
              onClick={() => setAt(index)}
            >
              <Branches step={step} above={main.slice(0, index)} />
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
