import { useMemo, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { faultOf } from '@/lib/learn/compose';
import type { Exercise } from '@/lib/learn/exercise';
import { sharedExerciseId } from '@/lib/learn/progress';
import { readLink } from '@/lib/share/link';
import { KeptExercise } from './exercise-card';
import styles from './learn.module.css';

function open(hash: string): { exercise?: Exercise; problem?: string } {
  try {
    const { exercise } = readLink(hash).content;
    if (!exercise) return { problem: 'This link holds no exercise. Open it on the Query page.' };
    return { exercise, problem: faultOf(exercise) };
  } catch (error) {
    return { problem: errorMessage(error) };
  }
}

export function SharedExercise({ hash }: { hash: string }): ReactNode {
  const { exercise, problem } = useMemo(() => open(hash), [hash]);
  return (
    <div className={styles.article}>
      {problem ? (
        <Notice tone="error">{problem}</Notice>
      ) : (
        <p className={styles.note}>
          This exercise came in a link, and nothing runs until you ask. Check runs the set-up below, your query and the
          sender’s solution in a scratch database on this device.
        </p>
      )}
      {exercise && (
        <KeptExercise id={sharedExerciseId(exercise)} exercise={exercise} caption="Shared exercise" showsSetup />
      )}
    </div>
  );
}
