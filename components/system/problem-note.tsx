import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { Problem } from '@/lib/system/problems';
import styles from './problem-note.module.css';

/** What a server simply does not have is no fault. */
const ABSENCES: Problem['kind'][] = ['table', 'column', 'keeper', 'disabled'];

export function ProblemNote({ problem, onRetry }: { problem: Problem; onRetry?(): void }): ReactNode {
  const retry = onRetry && (
    <Button size="sm" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone={ABSENCES.includes(problem.kind) ? 'info' : 'error'} actions={retry}>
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
