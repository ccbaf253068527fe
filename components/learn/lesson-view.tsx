import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { ThreadsOffer } from '@/components/browser-engine/threads-offer';
import { SiteLink } from '@/components/shell/site-link';
import { exercisesOf, type Lesson } from '@/lib/learn/lesson';
import cardStyles from './card.module.css';
import { Example } from './example';
import { KeptExercise } from './exercise-card';
import styles from './learn.module.css';
import { lessonPath } from './lesson-list';
import { Prose } from './prose';
import { TablesView } from './tables-view';

export function LessonView({ lesson, next }: { lesson: Lesson; next?: Lesson }): ReactNode {
  const exercises = exercisesOf(lesson);
  return (
    <article className={styles.article}>
      <h2 className={styles.title}>{lesson.title}</h2>
      <p className={styles.lead}>{lesson.summary}</p>
      {JSON.stringify(lesson.setup).includes('MergeTree') && (
        <ThreadsOffer>This lesson counts granules, and that needs threads.</ThreadsOffer>
      )}
      <div className={cardStyles.card}>
        <TablesView setup={lesson.setup} />
      </div>
      {lesson.blocks.map((block, at) => {
        if (block.kind === 'text') return <Prose key={at} markdown={block.markdown} />;
        if (block.kind !== 'exercise') return <Example key={at} {...block} setup={lesson.setup} />;
        const caption = `Exercise ${exercises.indexOf(block) + 1} of ${exercises.length}`;
        return <KeptExercise key={at} id={block.id} exercise={block.exercise} caption={caption} />;
      })}
      {next && (
        <SiteLink href={lessonPath(next)} className={styles.next}>
          Next: {next.title}
          <ArrowRight />
        </SiteLink>
      )}
    </article>
  );
}
