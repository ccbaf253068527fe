import { useMemo, useState, type ReactNode } from 'react';
import { MarkedText } from '../marked-text';
import { AnsiText } from '../rendering-ansi';
import styles from './inspector.module.css';
import { Pager } from './pager';

/** A page ends at either limit. Each mark is an element, which costs far more than a character. */
const PAGE = { characters: 1_000_000, marks: 5000 };
const MARK = /[\udc80-\udcff\p{Cc}\p{Cf}]/gu;

function pageEnds(text: string): number[] {
  const ends: number[] = [];
  for (let start = 0; start < text.length; start = ends.at(-1)!) {
    let end = Math.min(text.length, start + PAGE.characters);
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    let marks = 0;
    for (const { index } of text.slice(start, end).matchAll(MARK)) {
      if (++marks <= PAGE.marks) continue;
      end = start + index;
      break;
    }
    ends.push(end);
  }
  return ends;
}

/** All of a text, in pages if it is too much to lay out at once. */
export function LongText({ text, isAnsi }: { text: string; isAnsi: boolean }): ReactNode {
  const ends = useMemo(() => pageEnds(text), [text]);
  const [page, setPage] = useState(0);
  const Text = isAnsi ? AnsiText : MarkedText;
  return (
    <>
      <pre key={page} role="region" aria-label="Value" tabIndex={0} className={styles.text}>
        <Text text={text.slice(ends[page - 1] ?? 0, ends[page])} isBlock />
      </pre>
      <Pager page={page} pageCount={ends.length} onChange={setPage} />
    </>
  );
}
