import { Flame } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Spinner } from '@/components/ui/spinner';
import { Tooltip } from '@/components/ui/tooltip';
import styles from './plan-viewer.module.css';

interface AnalyzeButtonProps {
  running: boolean;
  onStart: () => void;
  onStop: () => void;
}

/** One button for both starting and stopping, so that the focus stays on it. */
export function AnalyzeButton({ running, onStart, onStop }: AnalyzeButtonProps): ReactNode {
  const hint = useId();
  return (
    <span className={styles.analyze}>
      <Tooltip
        label={
          running
            ? 'Ends the query inside the engine'
            : 'Runs the query to its end, measures each step, and discards the rows'
        }
      >
        <Button size="sm" aria-describedby={hint} onClick={running ? onStop : onStart}>
          {running ? <Spinner /> : <Flame />}
          {running ? 'Stop analyzing' : 'Analyze'}
        </Button>
      </Tooltip>
      <span id={hint}>{running ? 'running…' : 'runs the query'}</span>
    </span>
  );
}
