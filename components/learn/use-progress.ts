/** The learner's progress, live across windows. Without storage it lasts until the page closes. */
import { useEffect } from 'react';
import { create } from 'zustand';
import {
  mergeProgress,
  PROGRESS_KEY_PREFIX,
  readAllProgress,
  writeProgress,
  type Progress,
} from '@/lib/learn/progress';
import { describeStorageError } from '@/lib/workspace/storage-problem';

export const useProgress = create<{ records: Record<string, Progress>; problem?: string }>(() => ({ records: {} }));

function withStorage(work: (storage: Storage) => void): void {
  try {
    work(localStorage);
  } catch (error) {
    useProgress.setState({ problem: describeStorageError(error) });
  }
}

export function saveProgress(id: string, change: Progress): void {
  useProgress.setState(({ records }) => ({
    records: { ...records, [id]: mergeProgress(records[id] ?? {}, change) },
    problem: undefined,
  }));
  withStorage((storage) => writeProgress(storage, id, change));
}

/** Loads the stored progress, and follows what other windows store. */
export function useStoredProgress(): void {
  useEffect(() => {
    const load = (): void =>
      withStorage((storage) =>
        useProgress.setState(({ records }) => ({ records: { ...records, ...readAllProgress(storage) } })),
      );
    const onStorage = ({ key }: StorageEvent): unknown => key?.startsWith(PROGRESS_KEY_PREFIX) && load();
    load();
    addEventListener('storage', onStorage);
    return () => removeEventListener('storage', onStorage);
  }, []);
}
