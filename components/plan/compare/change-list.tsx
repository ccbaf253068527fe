import type { ReactNode } from 'react';
import type { StepPair } from '@/lib/plan/compare/diff-plans';
import { summarizeStep } from '@/lib/plan/step-summary';
import styles from './comparison.module.css';

interface ChangeListProps {
  pairs: StepPair[];
  selected?: StepPair;
  onSelect(pair: StepPair): void;
}

/** Table reads decide most of a query's cost, and Expression steps the least. */
function rank({ before, after }: StepPair): number {
  const step = (after ?? before)!;
  return step.read ? 0 : step.type === 'Expression' ? 2 : 1;
}

export function ChangeList({ pairs, selected, onSelect }: ChangeListProps): ReactNode {
  const changes = pairs.filter(({ kind }) => kind !== 'same').sort((a, b) => rank(a) - rank(b));
  const counts = ['changed', 'added', 'removed'].flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length;
    return count > 0 ? `${count} ${kind}` : [];
  });
  return (
    <>
      <h3>
        Steps <span>{counts.join(', ') || 'are the same in both plans'}</span>
      </h3>
      <ul aria-label="What changed" className={styles.changes}>
        {changes.map((pair) => {
          const step = (pair.after ?? pair.before)!;
          return (
            <li key={`${pair.kind} ${step.id}`}>
              <button type="button" aria-pressed={pair === selected} onClick={() => onSelect(pair)}>
                <span className={styles.kind} data-kind={pair.kind}>
                  {pair.kind}
                </span>{' '}
                <b>{step.type}</b> <span className={styles.subject}>{summarizeStep(step).subtitle}</span>
                {pair.aspects.map(({ label, before, after }) => (
                  <span key={label} className={styles.aspect}>
                    {label}: {before ? <del>{before}</del> : '—'} → {after ? <ins>{after}</ins> : '—'}
                  </span>
                ))}
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}
