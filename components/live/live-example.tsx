import { Check, Info, Link, Play, RotateCcw, Square, SquareTerminal, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { localEngine } from '@/components/browser-engine/local-engine';
import { useGoTo } from '@/components/shell/site-link';
import { StepThroughButton } from '@/components/steps/step-through';
import { Button, IconButton } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { cx } from '@/components/ui/cx';
import { Spinner } from '@/components/ui/spinner';
import { workspace } from '@/components/workspace/workspace';
import { runPolicy } from '@/lib/examples/run-example';
import { encodeLink } from '@/lib/share/link';
import { siteUrl } from '@/lib/site';
import { splitStatements } from '@/lib/sql/statements';
import { noteOf, type Note } from './example-note';
import styles from './live-example.module.css';
import { LiveResult } from './live-result';
import { SqlField } from './sql-field';
import { useExampleRun } from './use-example-run';

const NOTE_ICONS = { plain: <Info />, good: <Check />, warning: <TriangleAlert /> };
const STARTING: Note = { tone: 'plain', text: 'Starting the engine…' };

interface LiveExampleProps {
  title: string;
  /** Names the workbench tab that it opens in. */
  tabTitle: string;
  sql: string;
  /** The docs' answer, or empty. It stands in until there is a live one. */
  printed: string;
}

/** An example that can be edited and run in place, on the local engine. */
export function LiveExample({ title, tabTitle, sql: original, printed }: LiveExampleProps): ReactNode {
  const [sql, setSql] = useState(original);
  const [wantsPrinted, setWantsPrinted] = useState<boolean>();
  const policy = useMemo(() => runPolicy(sql), [sql]);
  const { last, state, run, stop } = useExampleRun(sql, printed, policy.when === 'auto');
  const goTo = useGoTo();

  const canRun = policy.when !== 'never';
  const statements = splitStatements(sql);
  const canStep = policy.when === 'auto' && !policy.needsScratch && statements.length === 1;
  const isEdited = sql !== original;
  const isCurrent = last?.sql === sql;
  const note = state === 'starting' ? STARTING : noteOf(policy, isEdited, isCurrent ? last : undefined);
  const isAtOdds = last?.sql === original && (last.verdict === 'differs' || last.verdict === 'fails');
  const showsPrinted = printed !== '' && (!last || (wantsPrinted ?? isAtOdds));
  const openInWorkbench = async (): Promise<void> => {
    await workspace.load();
    workspace.openTab({ title: tabTitle, sql, connectionId: undefined });
    goTo('/');
  };

  return (
    <figure className={styles.example} aria-label={title}>
      <figcaption className={styles.toolbar}>
        <span className={styles.title}>{title}</span>
        {isEdited && (
          <IconButton size="sm" label="Reset" onClick={() => setSql(original)}>
            <RotateCcw />
          </IconButton>
        )}
        {canStep && <StepThroughButton sql={statements[0]!.sql} engine={localEngine()} />}
        <CopyButton label="Copy a link" icon={<Link />} text={() => siteUrl(`#${encodeLink({ sql })}`)} />
        <IconButton size="sm" label="Open in the workbench" onClick={() => void openInWorkbench()}>
          <SquareTerminal />
        </IconButton>
        <Button
          size="sm"
          className={styles.run}
          disabled={!canRun && state === 'idle'}
          onClick={state === 'idle' ? run : stop}
        >
          {state === 'idle' ? <Play /> : <Square />}
          {state === 'idle' ? 'Run' : 'Stop'}
        </Button>
      </figcaption>
      <SqlField label={`SQL of ${title}`} value={sql} onChange={setSql} onRun={canRun ? run : undefined} />
      {last && (
        <div className={cx(styles.answers, !isCurrent && styles.stale)}>
          {last.answers.slice(0, last.error ? undefined : -1).map((answer, at) => (
            <LiveResult key={at} {...answer} />
          ))}
          <LiveResult sql="" {...(last.error ? { error: last.error } : last.answers.at(-1))} />
          {!last.error && last.answers.length === 0 && <p className={styles.label}>It ran, and has no output.</p>}
        </div>
      )}
      {showsPrinted && (
        <div className={styles.printed}>
          <p className={styles.label}>Printed in the docs</p>
          <pre tabIndex={0}>{printed}</pre>
        </div>
      )}
      <div className={cx(styles.note, styles[note.tone])}>
        {state === 'starting' ? <Spinner /> : NOTE_ICONS[note.tone]}
        <span role="status">{note.text}</span>
        {last && printed && (
          <Button variant="ghost" size="sm" aria-expanded={showsPrinted} onClick={() => setWantsPrinted(!showsPrinted)}>
            Printed answer
          </Button>
        )}
      </div>
    </figure>
  );
}
