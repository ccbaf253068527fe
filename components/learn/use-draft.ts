/** The exercise that a teacher is writing. It outlasts a reload. */
import { useEffect, useState } from 'react';
import { readPreference, writePreference } from '@/components/ui/preferences';
import { workspace } from '@/components/workspace/workspace';
import { exerciseFromScript } from '@/lib/learn/compose';
import { exerciseSchema, type Exercise } from '@/lib/learn/exercise';

const PREFERENCE = 'exercise-draft';
export const BLANK_DRAFT = exerciseFromScript('');

function storedDraft(): Exercise {
  try {
    return exerciseSchema.parse(JSON.parse(readPreference(PREFERENCE) ?? ''));
  } catch {
    return BLANK_DRAFT;
  }
}

export interface Draft {
  exercise: Exercise;
  /** What `replace` last put aside. */
  replaced?: Exercise;
  edit(change: Partial<Exercise>): void;
  replace(exercise: Exercise): void;
  takeActiveTab(): Promise<void>;
}

export function useDraft(): Draft {
  const [state, setState] = useState<Pick<Draft, 'exercise' | 'replaced'>>(() => ({ exercise: storedDraft() }));
  useEffect(() => writePreference(PREFERENCE, JSON.stringify(state.exercise)), [state.exercise]);
  const [actions] = useState(() => {
    const replace = (exercise: Exercise): void =>
      setState(({ exercise: old }) => ({
        exercise,
        replaced: old.task || old.setup || old.solution ? old : undefined,
      }));
    return {
      replace,
      edit: (change: Partial<Exercise>) => setState((old) => ({ ...old, exercise: { ...old.exercise, ...change } })),
      async takeActiveTab() {
        await workspace.load();
        const { tabs, activeTabId } = workspace.getState();
        replace(exerciseFromScript(tabs.find(({ id }) => id === activeTabId)?.sql ?? ''));
      },
    };
  });
  return { ...state, ...actions };
}
