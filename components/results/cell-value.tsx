import type { ReactNode } from 'react';
import { parseBar } from '@/lib/result/bar';
import { parseColor } from '@/lib/result/color';
import type { Rendering } from '@/lib/result/rendering';
import type { Cell } from '@/lib/result/table-result';
import styles from './cell-value.module.css';
import { MarkedText } from './marked-text';

function Bar({ characters, scale, label }: { characters: number; scale: number; label: string }): ReactNode {
  return (
    <div
      role="meter"
      aria-label={label}
      aria-valuenow={characters}
      aria-valuemin={0}
      aria-valuemax={scale}
      className={styles.bar}
    >
      <div style={{ width: `${(100 * characters) / scale}%` }} />
    </div>
  );
}

interface CellValueProps {
  cell: Cell;
  rendering: Rendering;
  columnName: string;
}

/** Draws one value. Marks that are no part of it come from CSS, so that the cell's text is the value alone. */
export function CellValue({ cell: { text, isCut }, rendering, columnName }: CellValueProps): ReactNode {
  if (text === null) return <span className={styles.null}>NULL</span>;
  if (rendering.kind === 'bar' && !isCut) {
    const characters = parseBar(text);
    if (characters !== undefined && characters <= rendering.scaleCharacters) {
      return <Bar characters={characters} scale={rendering.scaleCharacters} label={columnName} />;
    }
  }
  if (text === '' && !isCut) return <span className={styles.empty} />;
  const color = rendering.kind === 'color' && parseColor(text, rendering.encoding);
  return (
    <>
      {color && (
        <span role="img" aria-label={color} title={color} className={styles.swatch} style={{ background: color }} />
      )}
      {color && rendering.encoding.space !== 'hex' ? (
        <span className={styles.coordinates}>{text}</span>
      ) : (
        <MarkedText text={text} />
      )}
      {isCut && <span className={styles.cut} />}
    </>
  );
}
