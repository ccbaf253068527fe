import { Footprints } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import { functionTable } from '@/lib/language/functions';
import { siteReference } from '@/lib/reference/reference';
import type { Range } from '@/lib/sql/lexer';
import { asQuery, subjectAt, subjectsOf, type Subject } from '@/lib/steps/subjects';
import { traceSubject, type Trace, type TraceOptions } from '@/lib/steps/trace';
import { clip } from '@/lib/text/clip';
import styles from './steps.module.css';
import { TraceView } from './trace-view';

const LABEL_CHARS = 70;

export interface StepRequest extends Omit<TraceOptions, 'isAggregateName' | 'signal'> {
  /** A query, or an expression by itself. */
  sql: string;
  /** Picks the expression to begin with. */
  selection?: Range;
}

function labelOf({ sql, root, alias, clause }: Subject): string {
  const text = sql.slice(root.start, root.end).replace(/\s+/g, ' ');
  const prefix = clause === 'SELECT' ? (alias ? `${alias}: ` : '') : `${clause} `;
  return prefix + clip(text, LABEL_CHARS);
}

async function trace(subject: Subject, request: StepRequest, signal: AbortSignal): Promise<Trace> {
  const functions = functionTable(await siteReference.index(), undefined);
  const isAggregateName = (name: string): boolean => functions.resolveFunction(name)?.entry.kind === 'aggregate';
  return traceSubject(subject, { ...request, signal, isAggregateName });
}

/** Closing it ends the queries that it started. */
export function StepDialog({ request, onClose }: { request: StepRequest; onClose(): void }): ReactNode {
  const { subjects, first } = useMemo(() => {
    const all = subjectsOf(asQuery(request.sql));
    const first = subjectAt(all, request.selection ?? { start: 0, end: 0 });
    return { first, subjects: first && !all.includes(first) ? [first, ...all] : all };
  }, [request]);
  const [subject, setSubject] = useState(first);
  const [hasChosen, setHasChosen] = useState(false);
  const [answer, setAnswer] = useState<{ subject: Subject; trace?: Trace; error?: string }>();

  useEffect(() => {
    if (!subject) return;
    const controller = new AbortController();
    trace(subject, request, controller.signal).then(
      (done) => setAnswer({ subject, trace: done }),
      (error: unknown) => controller.signal.aborted || setAnswer({ subject, error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [subject, request]);

  const current = answer?.subject === subject ? answer : undefined;
  return (
    <Dialog
      open
      onOpenChange={onClose}
      widthPx={940}
      title="Step through"
      description="ClickHouse computes each part of the expression, from the inside out."
    >
      {subjects.length > 1 && (
        <Select
          aria-label="Expression"
          className={styles.subjects}
          value={subjects.indexOf(subject!)}
          onChange={({ target }) => {
            setSubject(subjects[Number(target.value)]);
            setHasChosen(true);
          }}
        >
          {subjects.map((each, index) => (
            <option key={index} value={index}>
              {labelOf(each)}
            </option>
          ))}
        </Select>
      )}
      <div className={styles.body}>
        {!subject ? (
          <EmptyState icon={<Footprints />} title="Nothing to step through">
            Put the caret in an expression of a SELECT query, or select one.
          </EmptyState>
        ) : current?.trace ? (
          <TraceView key={subjects.indexOf(subject)} sql={subject.sql} trace={current.trace} takesFocus={!hasChosen} />
        ) : current ? (
          <Notice tone="error">{current.error}</Notice>
        ) : (
          <EmptyState icon={<Spinner />} title="Computing…" />
        )}
      </div>
    </Dialog>
  );
}
