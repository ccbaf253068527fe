import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { SiteLink } from '@/components/shell/site-link';
import { exercisesOf, type Lesson } from '@/lib/learn/lesson';
import styles from './learn.module.css';
import { useProgress } from './use-progress';

export function lessonPath({ id }: Lesson): string {
  return `/learn/?lesson=${encodeURIComponent(id)}`;
}

function Solved({ lesson }: { lesson: Lesson }): ReactNode {
  const exercises = exercisesOf(lesson);
  const solved = useProgress(({ records }) => exercises.filter(({ id }) => records[id]?.solved).length);
  return (
    <small className={styles.count}>
      {solved === exercises.length && <CircleCheck />}
      {solved}/{exercises.length}
      <span className="visually-hidden"> solved</span>
    </small>
  );
}

export function LessonList({ lessons, current }: { lessons: Lesson[]; current?: Lesson }): ReactNode {
  return (
    <nav aria-label="Lessons" className={styles.list}>
      <SiteLink href="/learn/" className={styles.home}>
        All lessons
      </SiteLink>
      {lessons.map((lesson) => (
        <SiteLink key={lesson.id} href={lessonPath(lesson)} aria-current={lesson === current ? 'page' : undefined}>
          {lesson.title}
          <Solved lesson={lesson} />
        </SiteLink>
      ))}
    </nav>
  );
}

export function Overview({ lessons }: { lessons: Lesson[] }): ReactNode {
  return (
    <div className={styles.article}>
      <h2 className={styles.title}>Learn ClickHouse SQL by running it</h2>
      <p className={styles.lead}>
        Short lessons for anyone who can write a <code>SELECT</code>. Your answers run on a real ClickHouse on this
        device, in a scratch database, and any query that gives the right rows passes.
      </p>
      <ol className={styles.overview}>
        {lessons.map((lesson, at) => (
          <li key={lesson.id}>
            <SiteLink href={lessonPath(lesson)}>
              <span className={styles.number}>{at + 1}</span>
              <span>
                <strong>{lesson.title}</strong>
                {lesson.summary}
              </span>
              <Solved lesson={lesson} />
            </SiteLink>
          </li>
        ))}
      </ol>
    </div>
  );
}
