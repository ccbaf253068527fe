import { Square, Timer } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { errorMessage } from '@/lib/engine/errors';
import type { MeasureOptions } from '@/lib/plan/compare/measure';
import styles from './compare.module.css';

interface MeasureControlProps {
  label: string;
  /** Says what will be run, before anything is. */
  notice: string;
  measure: (options: MeasureOptions) => Promise<void>;
}

type State =
  { status: 'idle' | 'stopped' } | { status: 'running'; step: string } | { status: 'failed'; error: unknown };

/** Starts and stops a measurement. Leaving the view stops it too, since nothing should run out of sight. */
export function MeasureControl({ label, notice, measure }: MeasureControlProps): ReactNode {
  const noticeId = useId();
  const [state, setState] = useState<State>({ status: 'idle' });
  const controller = useRef<AbortController>(undefined);
  useEffect(() => () => controller.current?.abort(), []);

  async function start(): Promise<void> {
    const { signal } = (controller.current = new AbortController());
    setState({ status: 'running', step: 'Preparing…' });
    try {
      await measure({ signal, onProgress: (run, of) => setState({ status: 'running', step: `Run ${run} of ${of}…` }) });
      setState({ status: 'idle' });
    } catch (error) {
      setState(signal.aborted ? { status: 'stopped' } : { status: 'failed', error });
    }
  }

  const isRunning = state.status === 'running';
  return (
    <div className={styles.measure}>
      <span id={noticeId} className={styles.notice}>
        {state.status === 'stopped' && 'Stopped. '}
        {isRunning ? state.step : notice}
      </span>
      <Button
        size="sm"
        variant={isRunning ? 'default' : 'primary'}
        aria-describedby={noticeId}
        onClick={isRunning ? () => controller.current?.abort() : start}
      >
        {isRunning ? <Square /> : <Timer />}
        {isRunning ? 'Stop measuring' : label}
      </Button>
      {state.status === 'failed' && (
        <p role="alert" className={styles.failure}>
          The measurement failed. {errorMessage(state.error)}
        </p>
      )}
    </div>
  );
}
