import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { Problem } from '@/lib/system/problems';
import styles from './problem-note.module.css';

/** What a server does not have, or does not show to this login, is no fault. */
const ABSENCES: Problem['kind'][] = ['table', 'grant', 'column', 'keeper', 'disabled'];

interface ProblemNoteProps {
  problem: Problem;
  /** The user asked for a change that was not made, which is an error whatever its cause. */
  isFailedAction?: boolean;
  onRetry?(): void;
}

export function ProblemNote({ problem, isFailedAction, onRetry }: ProblemNoteProps): ReactNode {
  const retry = onRetry && (
    <Button size="sm" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone={!isFailedAction && ABSENCES.includes(problem.kind) ? 'info' : 'error'} actions={retry}>
      <strong className={styles.summary}>{problem.summary}</strong> {problem.remedy}
      {problem.detail && (
        <details className={styles.detail}>
          <summary>The server’s message</summary>
          <pre tabIndex={0}>{problem.detail}</pre>
        </details>
      )}
    </Notice>
  );
}
