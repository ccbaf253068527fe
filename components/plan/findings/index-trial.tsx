import { Plus } from 'lucide-react';
import { useId, useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import type { ExplainTarget } from '@/lib/plan/explain';
import { joinConditions } from '@/lib/plan/findings/conditions';
import {
  INDEX_TYPES,
  indexDdl,
  indexDefinition,
  proposeIndexes,
  type IndexCandidate,
} from '@/lib/plan/findings/index-candidates';
import type { Scan } from '@/lib/plan/findings/scan';
import type { TableFacts } from '@/lib/plan/table-facts';
import { problemWith, WhatIfMissingError } from '@/lib/plan/what-if';
import { CandidateRow } from './candidate-row';
import styles from './index-trial.module.css';
import { SqlBlock } from './sql-block';
import { useIndexTrial } from './use-index-trial';

const BLANK: IndexCandidate = { expression: '', type: INDEX_TYPES.minmax, granularity: '1' };

interface IndexTrialProps {
  scan: Scan;
  facts: TableFacts;
  target: ExplainTarget;
  onClose(): void;
}

export function IndexTrial({ scan: { table, conditions }, facts, target, onClose }: IndexTrialProps): ReactNode {
  const [proposed] = useState(() => proposeIndexes(conditions, facts));
  const [candidates, setCandidates] = useState(proposed.length > 0 ? proposed : [BLANK]);
  const [chosen, setChosen] = useState(0);
  const trial = useIndexTrial(target, { table, sqlName: facts.sqlName, conditions });
  const typesId = useId();
  const candidate = candidates[chosen]!;

  async function estimate(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (trial.running) return;
    const left = (await trial.start(candidates)).map((outcome) => ('after' in outcome ? outcome.after : Infinity));
    if (left.some(Number.isFinite)) setChosen(left.indexOf(Math.min(...left)));
  }

  function add(): void {
    setCandidates([...candidates, { ...BLANK, expression: candidate.expression }]);
    setChosen(candidates.length);
  }

  return (
    <form className={styles.trial} onSubmit={estimate}>
      <p className={styles.note}>
        {conditions.length === 0 ? (
          'This read has no filter, so an index would have nothing to skip.'
        ) : (
          <>
            Filter: <code>{joinConditions(conditions)}</code>
            {proposed.length === 0 && '. No new index is an obvious fit; write one of your own.'}
          </>
        )}
      </p>
      <div className={styles.candidates}>
        <div className={styles.head} aria-hidden>
          <span />
          <span>Expression</span>
          <span>Type</span>
          <span>Granularity</span>
          <span>Granules to read, estimated</span>
        </div>
        {candidates.map((each, index) => (
          <CandidateRow
            key={index}
            number={index + 1}
            candidate={each}
            outcome={trial.outcomes.get(indexDefinition(each))}
            typesId={typesId}
            chosen={index === chosen}
            onChoose={() => setChosen(index)}
            onChange={(edited) => {
              setCandidates(candidates.with(index, edited));
              setChosen(index);
            }}
          />
        ))}
        <datalist id={typesId}>
          {Object.values(INDEX_TYPES).map((type) => (
            <option key={type} value={type} />
          ))}
        </datalist>
      </div>
      <div className={styles.actions}>
        <Button variant="ghost" onClick={add}>
          <Plus /> Add a candidate
        </Button>
        <span role="status">
          {trial.running && (
            <>
              <Spinner /> Estimating…
            </>
          )}
        </span>
        {trial.running && <Button onClick={trial.stop}>Stop estimating</Button>}
        <Button variant="primary" type="submit" aria-disabled={trial.running}>
          Estimate
        </Button>
      </div>
      {trial.error instanceof WhatIfMissingError ? (
        <Notice tone="warning">{trial.error.message} You can still add the index, and compare plans.</Notice>
      ) : (
        trial.error !== undefined && <Notice tone="error">{errorMessage(trial.error)}</Notice>
      )}
      {trial.standIn && (
        <p className={styles.note}>
          EXPLAIN WHATIF could not take the whole query, so these figures are for <code>{trial.standIn}</code>
        </p>
      )}
      {!problemWith(candidate) && (
        <SqlBlock label="To add this index" sql={indexDdl(candidate, facts)} canOpen onOpened={onClose} />
      )}
    </form>
  );
}
