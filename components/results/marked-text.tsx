import type { ReactNode } from 'react';
import { splitUnprintable } from '@/lib/result/text';
import styles from './cell-value.module.css';

/** No column is wide enough to show more marks than this, and each is an element. */
const MAX_PIECES = 160;

/** Text with a mark for each character that would otherwise go unseen: on one line, or whole as a block of lines. */
export function MarkedText({ text, isBlock }: { text: string; isBlock?: boolean }): ReactNode {
  const pieces = splitUnprintable(text);
  const limit = isBlock ? Infinity : MAX_PIECES;
  const marked = pieces.slice(0, limit).map((piece, index) => {
    if (piece.kind === 'plain') return piece.text;
    return piece.kind === 'byte' ? (
      <span key={index} className={styles.byte} title="A byte that is not valid UTF-8">
        {piece.text}
      </span>
    ) : (
      <span key={index} className={styles.invisible} data-symbol={piece.symbol}>
        {isBlock && piece.text === '\n' ? piece.text : <span>{piece.text}</span>}
      </span>
    );
  });
  return (
    <>
      {marked}
      {pieces.length > limit && <span className={styles.cut} />}
    </>
  );
}
