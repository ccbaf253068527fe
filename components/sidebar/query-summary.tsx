import type { ReactNode } from 'react';
import { clip } from '@/lib/text/clip';
import styles from './query-list.module.css';

const EXCERPT_CHARACTERS = 600;
const TIME = new Intl.DateTimeFormat('en-US', { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
const DAY = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric' });
const DAY_AND_YEAR = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' });

/** The start of a query, run together. Its tooltip keeps the lines. */
export function SqlExcerpt({ sql }: { sql: string }): ReactNode {
  const excerpt = clip(sql, EXCERPT_CHARACTERS);
  return (
    <code className={styles.sql} title={excerpt}>
      {excerpt}
    </code>
  );
}

/** 14:05 today, Mar 3, 14:05 this year, and otherwise Mar 3, 2024. */
export function Moment({ at }: { at: number }): ReactNode {
  const [date, now] = [new Date(at), new Date()];
  if (Number.isNaN(date.getTime())) return null;
  let text = TIME.format(date);
  if (date.getFullYear() !== now.getFullYear()) text = DAY_AND_YEAR.format(date);
  else if (date.toDateString() !== now.toDateString()) text = `${DAY.format(date)}, ${text}`;
  return (
    <time className={styles.moment} dateTime={date.toISOString()} title={date.toLocaleString()}>
      {text}
    </time>
  );
}
