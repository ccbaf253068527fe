import { TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import styles from './functions-page.module.css';

interface Loaded<Value> {
  value?: Value;
  error?: string;
  retry(): void;
}

/** Calls `load` whenever it changes. The last value stays until the next has come. */
export function useLoaded<Value>(load: () => Promise<Value>): Loaded<Value> {
  const [state, setState] = useState<Omit<Loaded<Value>, 'retry'>>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setState({ value }),
      (error: unknown) => isCurrent && setState({ error: errorMessage(error) }),
    );
    return () => void (isCurrent = false);
  }, [load, attempt]);
  return { ...state, retry: () => setAttempt(attempt + 1) };
}

/** Stands in for a value that has not come. */
export function Pending({ error, retry }: Loaded<unknown>): ReactNode {
  if (!error) return <EmptyState icon={<Spinner />} title="Loading the reference…" />;
  return (
    <div role="alert" className={styles.fill}>
      <EmptyState
        icon={<TriangleAlert />}
        title="The reference could not be loaded"
        actions={<Button onClick={retry}>Try again</Button>}
      >
        {error}
      </EmptyState>
    </div>
  );
}
