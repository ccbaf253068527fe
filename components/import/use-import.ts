import { useCallback, useEffect, useRef, useState } from 'react';
import { catalog } from '@/components/sidebar/catalog';
import { isAbort } from '@/lib/engine/errors';
import type { ImportProgress, LoadOptions } from '@/lib/import/model';

export interface ImportRun {
  /** Present while the import runs. */
  progress?: ImportProgress;
  error?: unknown;
  /** Resolves to what `work` gives, or to undefined if it fails or is cancelled. */
  start<Value>(work: (options: Required<LoadOptions>) => Promise<Value>): Promise<Value | undefined>;
  cancel(): void;
  clearError(): void;
}

export function useImport(): ImportRun {
  const [progress, setProgress] = useState<ImportProgress>();
  const [error, setError] = useState<unknown>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const start: ImportRun['start'] = useCallback(async (work) => {
    const { signal } = (running.current = new AbortController());
    // A page that closes cannot drop its staging table.
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    setError(undefined);
    setProgress({ rows: 0, fraction: 0 });
    try {
      return await work({ signal, onProgress: setProgress });
    } catch (failure) {
      if (!isAbort(failure)) setError(failure);
      return undefined;
    } finally {
      removeEventListener('beforeunload', warn);
      setProgress(undefined);
      catalog.invalidate();
    }
  }, []);

  return { progress, error, start, cancel: () => running.current?.abort(), clearError: () => setError(undefined) };
}
