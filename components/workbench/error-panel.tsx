import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { errorMessage, QueryError } from '@/lib/engine/errors';
import styles from './error-panel.module.css';

const TITLES = { engine: 'The query failed', connection: 'The connection failed', session: 'Session ended' };

export interface ErrorPlace {
  line: number;
  column: number;
  reveal(): void;
}

interface ErrorPanelProps {
  error: unknown;
  place?: ErrorPlace;
}

/** `UNKNOWN_TABLE` as "Unknown table". */
function inWords(codeName: string): string {
  return codeName[0] + codeName.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function ErrorPanel({ error, place }: ErrorPanelProps): ReactNode {
  const known = error instanceof QueryError ? error : undefined;
  const message = errorMessage(error);
  return (
    <div role="alert" className={styles.panel}>
      <div className={styles.head}>
        <CircleAlert />
        <strong>{known?.codeName ? inWords(known.codeName) : TITLES[known?.kind ?? 'engine']}</strong>
        {known?.code !== undefined && (
          <span className={styles.code}>
            Code: {known.code}. {known.codeName}
          </span>
        )}
        <span className={styles.tools}>
          {place && (
            <Button size="sm" variant="ghost" onClick={place.reveal}>
              Line {place.line}, column {place.column}
            </Button>
          )}
          <CopyButton label="Copy the error" text={known?.raw ?? message} />
        </span>
      </div>
      <pre className={styles.message} tabIndex={0}>
        {message}
      </pre>
    </div>
  );
}
