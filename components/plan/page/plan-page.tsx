'use client';

import { ArrowLeft, Columns2 } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Notice } from '@/components/ui/notice';
import { viewOnDemand } from '@/components/ui/on-demand';
import { usePageFact } from '@/components/ui/use-page-fact';
import { errorMessage } from '@/lib/engine/errors';
import { prepareLayout } from '@/lib/plan/layout/in-worker';
import { EXAMPLE_PLAN } from './example';
import { ExplainHints } from './explain-hints';
import { PasteField } from './paste-field';
import styles from './plan-page.module.css';
import type { Pasted } from './read-pasted';

const PastedView = viewOnDemand(async () => (await import('./pasted-view')).PastedView);

/** Draws a pasted plan, or compares two. It never talks to an engine. */
export function PlanPage(): ReactNode {
  const first = useRef<HTMLTextAreaElement>(null);
  const second = useRef<HTMLTextAreaElement>(null);
  const back = useRef<HTMLButtonElement>(null);
  const [comparing, setComparing] = useState(false);
  const [shown, setShown] = useState<Pasted>();
  const [shownCount, setShownCount] = useState(0);
  const [error, setError] = useState<string>();
  const isHydrated = usePageFact(() => true, false);

  // Drawing a plan is all that this page is for, so it gets ready while the user fetches one.
  useEffect(() => {
    PastedView.preload();
    import('./read-pasted').catch(() => {});
    prepareLayout();
  }, []);

  // The control that had the focus has just been hidden.
  useEffect(() => (shown ? back : comparing ? second : first).current?.focus(), [shown, comparing]);

  function fail(message: string): void {
    setError(message);
    setShown(undefined);
  }

  async function show(): Promise<void> {
    try {
      const { readPasted } = await import('./read-pasted');
      setShown(readPasted(first.current!.value, comparing ? second.current!.value : ''));
      setShownCount((count) => count + 1);
      setError(undefined);
    } catch (failure) {
      fail(errorMessage(failure));
    }
  }

  function showExample(): void {
    first.current!.value = EXAMPLE_PLAN;
    void show();
  }

  function startComparing(): void {
    setComparing(true);
    setShown(undefined);
  }

  function showIfComplete(): void {
    if (!comparing || (first.current!.value && second.current!.value)) void show();
  }

  const field = { onSubmit: show, onFileOpened: showIfComplete, onError: fail };
  return (
    <div className={styles.page}>
      {shown && (
        <>
          <div className={styles.bar}>
            <Button ref={back} size="sm" variant="ghost" onClick={() => setShown(undefined)}>
              <ArrowLeft />
              Edit the text
            </Button>
            {shown.kind === 'plan' && (
              <Button size="sm" variant="ghost" onClick={startComparing}>
                <Columns2 />
                Compare with another
              </Button>
            )}
          </div>
          <ErrorBoundary key={shownCount}>
            <PastedView pasted={shown} />
          </ErrorBoundary>
        </>
      )}
      <div className={styles.form} hidden={shown !== undefined}>
        <h1>See a ClickHouse plan</h1>
        <p>Paste or drop the output of EXPLAIN, just as you copied it. It stays in this browser.</p>
        <div className={styles.fields}>
          <PasteField
            ref={first}
            label="Paste a plan"
            takesStrayDrops={!comparing}
            note={comparing ? 'before' : undefined}
            {...field}
          />
          <PasteField
            ref={second}
            label="Second plan"
            takesStrayDrops={comparing}
            note="after"
            hidden={!comparing}
            {...field}
          />
        </div>
        {error && <Notice tone="error">{error}</Notice>}
        <div className={styles.buttons}>
          <Button variant="primary" disabled={!isHydrated} onClick={show}>
            Show plan
          </Button>
          <Button disabled={!isHydrated} onClick={() => setComparing(!comparing)}>
            <Columns2 />
            {comparing ? 'One plan only' : 'Compare with another'}
          </Button>
          <Button className={styles.example} variant="ghost" disabled={!isHydrated} onClick={showExample}>
            Try an example
          </Button>
        </div>
        <ExplainHints />
      </div>
    </div>
  );
}
