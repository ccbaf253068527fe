import { Check, CircleCheck, Lightbulb, Network, Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SqlField } from '@/components/live/sql-field';
import { Button } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { Tooltip } from '@/components/ui/tooltip';
import { checkAnswer } from '@/lib/learn/check';
import type { Exercise } from '@/lib/learn/exercise';
import type { Progress } from '@/lib/learn/progress';
import type { Tables } from '@/lib/learn/tables';
import styles from './card.module.css';
import { Output, type Outcome } from './output';
import { Labelled, SqlBlock, StopButton } from './parts';
import { Prose } from './prose';
import { TablesView } from './tables-view';
import { useJob } from './use-job';
import { saveProgress, useProgress } from './use-progress';

interface ExerciseCardProps {
  exercise: Exercise;
  /** Such as "Exercise 2". */
  caption: string;
  /** Shows the set-ups in full, for SQL that is not our own. */
  showsSetup?: boolean;
  progress: Progress;
  onProgress(change: Progress): void;
}

export function ExerciseCard({ exercise, caption, showsSetup, progress, onProgress }: ExerciseCardProps): ReactNode {
  const { title, task, setup, secondSetup, solution, hints, ordered, slowQuery = '' } = exercise;
  const { solved, hintsShown = 0, draft = slowQuery } = progress;
  const [showsSolution, setShowsSolution] = useState(false);
  const job = useJob<Outcome>();

  const look = (work: (tables: Tables) => Promise<Outcome>): void => job.start((withTables) => withTables(setup, work));
  const check = (): void =>
    job.start(async (withTables) => {
      const verdict = await checkAnswer(withTables, exercise, draft);
      if (verdict.kind === 'right') onProgress({ solved: true });
      return { verdict };
    });

  return (
    <section aria-label={title || caption} className={cx(styles.card, styles.exercise)}>
      <header className={styles.task}>
        <div className={styles.caption}>
          {caption} · {ordered ? 'the order of rows counts' : 'rows in any order'}
          {solved && (
            <span className={styles.solved}>
              <CircleCheck />
              Solved
            </span>
          )}
        </div>
        {title && <h3>{title}</h3>}
        <Prose markdown={task} />
      </header>
      {showsSetup && setup && <SqlBlock label="Set-up" sql={setup} />}
      {showsSetup && secondSetup && <SqlBlock label="Second set-up" sql={secondSetup} />}
      <TablesView setup={setup} />
      <Labelled label="Your query">
        <div className={styles.answer}>
          <SqlField label="Your answer" value={draft} onChange={(draft) => onProgress({ draft })} onRun={check} />
        </div>
      </Labelled>
      <div className={styles.actions}>
        <Tooltip label="Check" shortcut="Mod+Enter">
          <Button size="sm" variant="primary" onClick={check}>
            <Check />
            Check
          </Button>
        </Tooltip>
        <Button size="sm" onClick={() => look(async (tables) => ({ rows: await tables.query(draft) }))}>
          <Play />
          Run
        </Button>
        <Button size="sm" onClick={() => look(async (tables) => ({ plan: await tables.plan(draft) }))}>
          <Network />
          Show plan
        </Button>
        {slowQuery && draft !== slowQuery && (
          <Button size="sm" variant="ghost" onClick={() => onProgress({ draft: slowQuery })}>
            Reset
          </Button>
        )}
        <StopButton job={job} />
        <span className={styles.help}>
          {hints.length > 0 && (
            <Button
              size="sm"
              variant="ghost"
              disabled={hintsShown >= hints.length}
              onClick={() => onProgress({ hintsShown: hintsShown + 1 })}
            >
              <Lightbulb />
              {hintsShown === 0 ? 'Hint' : 'Next hint'}
            </Button>
          )}
          <Button
            size="sm"
            variant="ghost"
            aria-expanded={showsSolution}
            onClick={() => setShowsSolution(!showsSolution)}
          >
            {showsSolution ? 'Hide solution' : 'Show solution'}
          </Button>
        </span>
      </div>
      <div aria-live="polite">
        {hints.slice(0, hintsShown).map((hint, at) => (
          <div key={at} className={styles.hint}>
            <span>
              Hint {at + 1} of {hints.length}
            </span>
            <Prose markdown={hint} />
          </div>
        ))}
      </div>
      {showsSolution && <SqlBlock label="One solution" sql={solution} />}
      <Output job={job} />
    </section>
  );
}

/** An exercise whose progress is stored under `id`. */
export function KeptExercise({
  id,
  ...rest
}: Omit<ExerciseCardProps, 'progress' | 'onProgress'> & { id: string }): ReactNode {
  const progress = useProgress(({ records }) => records[id]);
  return <ExerciseCard {...rest} progress={progress ?? {}} onProgress={(change) => saveProgress(id, change)} />;
}
