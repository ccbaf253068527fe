import type { ReactNode } from 'react';
import { splitUnprintable } from '@/lib/result/text';
import styles from './cell-value.module.css';

/** No column is wide enough to show more marks than this, and each is an element. */
const MAX_PIECES = 160;

/** Text on one line, with a mark for each character that would otherwise go unseen. */
export function MarkedText({ text }: { text: string }): ReactNode {
  const pieces = splitUnprintable(text);
  const marked = pieces.slice(0, MAX_PIECES).map((piece, index) => {
    if (piece.kind === 'plain') return piece.text;
    return piece.kind === 'byte' ? (
      <span key={index} className={styles.byte} title="A byte that is not valid UTF-8">
        {piece.text}
      </span>
    ) : (
      <span key={index} className={styles.invisible} data-symbol={piece.symbol}>
        <span>{piece.text}</span>
      </span>
    );
  });
  return (
    <>
      {marked}
      {pieces.length > MAX_PIECES && <span className={styles.cut} />}
    </>
  );
}
