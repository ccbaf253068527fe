import { Play } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, useState, type ReactNode } from 'react';
import { useConnection } from '@/components/connections/connections';
import { linkBase } from '@/components/share/link-base';
import { LinkField } from '@/components/share/link-field';
import { useSitePath } from '@/components/shell/site-link';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { plural } from '@/lib/format';
import { shareExercise, tryExercise } from '@/lib/learn/compose';
import type { Exercise } from '@/lib/learn/exercise';
import { mergeProgress, type Progress } from '@/lib/learn/progress';
import { SAMPLE_ROWS, sampleTables } from '@/lib/learn/sample-tables';
import { LONG_LINK_CHARS } from '@/lib/share/link';
import { ExerciseCard } from './exercise-card';
import { ExerciseFields } from './exercise-fields';
import styles from './learn.module.css';
import { JobError, StopButton } from './parts';
import { BLANK_DRAFT, useDraft } from './use-draft';
import { useJob } from './use-job';

function linkTo(exercise: Exercise): { link: string; note: string } {
  try {
    const { fragment, maskedCount } = shareExercise(exercise);
    const link = `${new URL('learn/', linkBase('planhouse'))}#${fragment}`;
    const notes = [
      'The link holds the whole exercise, the solution too.',
      maskedCount > 0 && `${plural(maskedCount, 'secret')} masked.`,
      link.length > LONG_LINK_CHARS && 'It is long, and some chat and mail programs may cut it.',
    ];
    return { link, note: notes.filter(Boolean).join(' ') };
  } catch (error) {
    return { link: '', note: errorMessage(error) };
  }
}

function Preview({ exercise }: { exercise: Exercise }): ReactNode {
  const [progress, setProgress] = useState<Progress>({});
  const onProgress = (change: Progress): void => setProgress((old) => mergeProgress(old, change));
  return (
    <ExerciseCard
      exercise={exercise}
      caption="As the learner sees it"
      showsSetup
      progress={progress}
      onProgress={onProgress}
    />
  );
}

function CopyRows({ draft, replace }: { draft: Exercise; replace(exercise: Exercise): void }): ReactNode {
  const { engine, name } = useConnection();
  const job = useJob<unknown>();
  const copy = (): void =>
    job.start(async (_, signal) => replace({ ...draft, ...(await sampleTables(engine, draft.solution, signal)) }));
  return (
    <>
      <div className={styles.row}>
        <Button disabled={!draft.solution.trim()} onClick={copy}>
          Copy rows from {name}
        </Button>
        <span className={styles.note}>
          Fills each set-up with {SAMPLE_ROWS} rows of the solution’s tables. The link will hold them.
        </span>
        <StopButton job={job} />
      </div>
      <JobError job={job} />
    </>
  );
}

export function ExerciseMaker({ fromTab }: { fromTab: boolean }): ReactNode {
  const { exercise: draft, replaced, edit, replace, takeActiveTab } = useDraft();
  const ownPath = useSitePath('/learn/?make');
  useEffect(() => {
    if (!fromTab) return;
    // A reload must not take the tab again, over what has been written since.
    history.replaceState(null, '', ownPath);
    void takeActiveTab();
  }, [fromTab, ownPath, takeActiveTab]);

  const exercise = useMemo(() => ({ ...draft, hints: draft.hints.filter((hint) => hint.trim()) }), [draft]);
  const settled = useDeferredValue(exercise);
  const { link, note } = useMemo(() => linkTo(settled), [settled]);
  const job = useJob<{ tried: Exercise; weakness?: string }>();
  const trial = job.value?.tried === exercise ? job.value : undefined;
  const tryIt = (): void =>
    job.start(async (withTables) => ({ tried: exercise, weakness: await tryExercise(withTables, exercise) }));

  return (
    <div className={styles.article}>
      <h2 className={styles.title}>Make an exercise</h2>
      <p className={styles.lead}>Turn a query into a task that checks its own answers, and share it as a link.</p>
      <div className={styles.row}>
        <Button onClick={takeActiveTab}>Use the active query tab</Button>
        <Button variant="ghost" onClick={() => replace(BLANK_DRAFT)}>
          Clear
        </Button>
        {replaced && (
          <Button variant="ghost" onClick={() => replace(replaced)}>
            Bring back the earlier draft
          </Button>
        )}
      </div>
      <CopyRows draft={draft} replace={replace} />
      <ExerciseFields exercise={draft} edit={edit} />
      <div className={styles.row}>
        <Button onClick={tryIt} disabled={!exercise.solution.trim()}>
          <Play />
          Try it
        </Button>
        <StopButton job={job} />
      </div>
      <JobError job={job} />
      {trial && (
        <>
          <Notice tone={trial.weakness ? 'warning' : 'info'}>
            {trial.weakness ?? 'The solution passes on both set-ups, and a typed-in constant would not.'}
          </Notice>
          <Preview exercise={exercise} />
        </>
      )}
      <div className={styles.field}>
        <span>
          <strong>Share</strong> {note}
        </span>
        <LinkField link={link} autoFocus={false} />
      </div>
    </div>
  );
}
