'use client';

import { ArrowLeft, Plus, SearchX } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { Suspense, useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { BrowserEngineNotice } from '@/components/browser-engine/engine-notice';
import { SiteLink, useGoTo } from '@/components/shell/site-link';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Notice } from '@/components/ui/notice';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import type { Lesson } from '@/lib/learn/lesson';
import { siteUrl } from '@/lib/site';
import styles from './learn.module.css';
import { LessonList, Overview } from './lesson-list';
import { useProgress, useStoredProgress } from './use-progress';

const LOADING = <EmptyState icon={<Spinner />} title="Loading…" />;

const LessonView = viewOnDemand(async () => (await import('./lesson-view')).LessonView, LOADING);
const ExerciseMaker = viewOnDemand(async () => (await import('./exercise-maker')).ExerciseMaker, LOADING);
const SharedExercise = viewOnDemand(async () => (await import('./shared-exercise')).SharedExercise, LOADING);

function watchHash(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function useLessons(): { lessons?: Lesson[]; error?: unknown; retry(): void } {
  const [state, setState] = useState<{ lessons?: Lesson[]; error?: unknown }>({});
  const isDue = !state.lessons && !state.error;
  useEffect(() => {
    if (!isDue) return;
    fetch(siteUrl('lessons.json'))
      .then((response) =>
        response.ok ? response.json() : Promise.reject(new Error(`The site answered ${response.status}.`)),
      )
      .then(
        (lessons: Lesson[]) => setState({ lessons }),
        (error: unknown) => setState({ error }),
      );
  }, [isDue]);
  return { ...state, retry: () => setState({}) };
}

export function LearnPage(): ReactNode {
  // The address is unknown while prerendering, so the fallback is the first paint.
  return (
    <Suspense fallback={<Frame side={null}>{LOADING}</Frame>}>
      <Page />
    </Suspense>
  );
}

function Frame({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  const goTo = useGoTo();
  const problem = useProgress((state) => state.problem);
  return (
    <div className={styles.page}>
      <div className={styles.side}>{side}</div>
      <div className={styles.content}>
        <header className={styles.bar}>
          <SiteLink href="/learn/" aria-label="All lessons" className={styles.back}>
            <ArrowLeft />
          </SiteLink>
          <h1>Learn</h1>
          <Button size="sm" onClick={() => goTo('/learn/?make')}>
            <Plus />
            Make an exercise
          </Button>
        </header>
        <BrowserEngineNotice />
        {problem && <Notice tone="warning">{problem}</Notice>}
        {children}
      </div>
    </div>
  );
}

function Page(): ReactNode {
  const search = useSearchParams();
  const hash = useSyncExternalStore(
    watchHash,
    () => location.hash,
    () => '',
  );
  const { lessons, error, retry } = useLessons();
  useStoredProgress();
  const lessonId = search.get('lesson');
  const lesson = lessons?.find(({ id }) => id === lessonId);
  const place = search.has('make') ? 'make' : lessonId ? `lesson ${lessonId}` : hash;

  function content(): ReactNode {
    if (place === 'make') return <ExerciseMaker fromTab={search.get('make') === 'tab'} />;
    if (place.startsWith('#')) return <SharedExercise hash={hash} />;
    if (error) {
      return (
        <Notice
          tone="error"
          actions={
            <Button size="sm" onClick={retry}>
              Try again
            </Button>
          }
        >
          The lessons could not be loaded. {errorMessage(error)}
        </Notice>
      );
    }
    if (!lessons) return LOADING;
    if (lesson) return <LessonView lesson={lesson} next={lessons[lessons.indexOf(lesson) + 1]} />;
    if (!lessonId) return <Overview lessons={lessons} />;
    return (
      <EmptyState icon={<SearchX />} title={`There is no lesson “${lessonId}”`}>
        <SiteLink href="/learn/">See all lessons</SiteLink>
      </EmptyState>
    );
  }

  return (
    <Frame side={<LessonList lessons={lessons ?? []} current={lesson} />}>
      <div key={place} className={styles.body}>
        <ErrorBoundary>{content()}</ErrorBoundary>
      </div>
    </Frame>
  );
}
