import type { ChangeEvent, ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import { formatCount } from '@/lib/format';
import type { IndexCandidate } from '@/lib/plan/findings/index-candidates';
import type { Outcome } from '@/lib/plan/what-if';
import styles from './index-trial.module.css';

interface CandidateRowProps {
  number: number;
  candidate: IndexCandidate;
  outcome?: Outcome;
  /** The id of the datalist of index types. */
  typesId: string;
  /** Its DDL is the one shown. */
  chosen: boolean;
  onChoose(): void;
  onChange(candidate: IndexCandidate): void;
}

export function CandidateRow(props: CandidateRowProps): ReactNode {
  const { number, candidate, outcome, typesId, chosen, onChoose, onChange } = props;
  const field = (name: keyof IndexCandidate) => ({
    value: candidate[name],
    onChange: (event: ChangeEvent<HTMLInputElement>) => onChange({ ...candidate, [name]: event.target.value }),
  });
  return (
    <div className={styles.row} role="group" aria-label={`Candidate ${number}`}>
      <input type="radio" name="candidate" aria-label="Show its DDL" checked={chosen} onChange={onChoose} />
      <TextField aria-label="Expression" placeholder="Column or expression" {...field('expression')} />
      <TextField aria-label="Type" list={typesId} {...field('type')} />
      <TextField aria-label="Granularity" inputMode="numeric" {...field('granularity')} />
      <output className={styles.outcome}>
        {outcome?.status === 'estimated' ? (
          <Saving {...outcome} />
        ) : (
          <span className={styles.faint}>
            {!outcome ? 'Not tried yet' : outcome.status === 'refused' ? 'Refused' : 'Of no use here'}
          </span>
        )}
      </output>
      {outcome && 'reason' in outcome && (
        <p className={styles[outcome.status]} role={outcome.status === 'refused' ? 'alert' : undefined}>
          {outcome.reason}
        </p>
      )}
    </div>
  );
}

function Saving({ before, after }: { before: number; after: number }): ReactNode {
  return (
    <>
      <span>
        {formatCount(after)} of {formatCount(before)}
      </span>{' '}
      <span className={after < before ? styles.saving : styles.faint}>
        saves {after < before ? formatCount(before - after) : 'none'}
      </span>
      <span className={styles.bar}>
        <span style={{ width: `${(100 * after) / Math.max(before, 1)}%` }} />
      </span>
    </>
  );
}
