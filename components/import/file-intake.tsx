import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Notice } from '@/components/ui/notice';
import { dialogOnDemand } from '@/components/ui/on-demand';
import styles from './file-intake.module.css';
import { openFiles, openLauncherFiles, useIntake } from './open-files';

const ImportDialog = dialogOnDemand(async () => (await import('./import-dialog')).ImportDialog);

/** Whether files are being dragged over the page. It listens ahead of the editor, which would insert their names. */
function useFileDrop(): boolean {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    let depth = 0;
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act?: (data: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        act?.(event.dataTransfer);
        setIsOver(depth > 0);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    on('dragenter', () => depth++);
    on('dragover');
    on('dragleave', () => (depth = Math.max(0, depth - 1)));
    on('drop', ({ files }) => {
      depth = 0;
      void openFiles([...files]);
    });
    return () => listening.abort();
  }, []);
  return isOver;
}

/** Takes dropped files and the launcher's, and shows the dialog for each data file in turn. */
export function FileIntake(): ReactNode {
  const { queue, notes } = useIntake();
  const isOver = useFileDrop();
  useEffect(() => void openLauncherFiles(), []);
  const [next] = queue;
  const close = (): void => useIntake.setState((state) => ({ queue: state.queue.filter((entry) => entry !== next) }));

  return (
    <>
      {isOver && (
        <div className={styles.dropZone}>
          <div>
            <FileUp />
            <strong>Drop to import</strong>
            CSV, TSV, JSON and Parquet become tables. SQL and .planhouse files open in tabs.
          </div>
        </div>
      )}
      <div className={styles.notes}>
        {notes.map((note, at) => (
          <Notice
            key={at}
            tone={note.tone}
            actions={
              <Button size="sm" onClick={() => useIntake.setState({ notes: notes.toSpliced(at, 1) })}>
                Dismiss
              </Button>
            }
          >
            {note.text}
          </Notice>
        ))}
        <ErrorBoundary resetKeys={[queue]}>
          {next && <ImportDialog key={next.id} file={next.file} onClose={close} />}
        </ErrorBoundary>
      </div>
    </>
  );
}
