import type { ReactNode } from 'react';
import { hasAnsi } from '@/lib/result/ansi';
import { parseBar } from '@/lib/result/bar';
import { readColor, readPalette, type ColorEncoding } from '@/lib/result/color';
import type { Rendering } from '@/lib/result/rendering';
import type { Cell } from '@/lib/result/table-result';
import { encodeText, hexOfBytes } from '@/lib/result/text';
import styles from './cell-value.module.css';
import { MarkedText } from './marked-text';
import { AnsiText } from './rendering-ansi';
import { Palette, Swatch } from './rendering-swatch';

interface BarProps {
  characters: number;
  scale: number;
  label: string;
  tint?: string;
}

function Bar({ characters, scale, label, tint }: BarProps): ReactNode {
  return (
    <div
      role="meter"
      aria-label={label}
      aria-valuenow={characters}
      aria-valuemin={0}
      aria-valuemax={scale}
      className={styles.bar}
    >
      <div className={tint && styles.tinted} style={{ width: `${(100 * characters) / scale}%`, background: tint }} />
    </div>
  );
}

function drawColors(text: string, encoding: ColorEncoding): ReactNode {
  const color = readColor(text, encoding);
  if (color) return <Swatch color={color} />;
  const colors = text.startsWith('[') ? readPalette(text, encoding).map((item) => item.color) : [];
  return colors.some(Boolean) ? <Palette colors={colors} /> : null;
}

function drawText(text: string, rendering: Rendering): ReactNode {
  if (rendering.kind === 'text' || rendering.kind === 'number') return <MarkedText text={text} />;
  if (rendering.kind === 'bytes') return hexOfBytes(encodeText(text));
  if (hasAnsi(text)) return <AnsiText text={text} />;
  const hex = rendering.kind === 'string' && readColor(text, { space: 'hex' });
  const colors = rendering.kind === 'color' ? drawColors(text, rendering.encoding) : hex && <Swatch color={hex} />;
  const isCoordinates = colors && rendering.kind === 'color' && rendering.encoding.space !== 'hex';
  return (
    <>
      {colors}
      {isCoordinates ? <span className={styles.coordinates}>{text}</span> : <MarkedText text={text} />}
    </>
  );
}

interface CellValueProps {
  cell: Cell;
  rendering: Rendering;
  columnName: string;
  /** The cell's line in the result, where a tinted bar finds its colour. */
  line?: number;
}

/** Draws one value. Marks that are no part of it come from CSS, so that the cell's text is the value alone. */
export function CellValue({ cell: { text, isCut }, rendering, columnName, line }: CellValueProps): ReactNode {
  if (text === null) return <span className={styles.null}>NULL</span>;
  if (rendering.kind === 'bar' && !isCut) {
    const characters = parseBar(text);
    if (characters !== undefined && characters <= rendering.scaleCharacters) {
      const tint = line === undefined ? undefined : rendering.tintOf?.(line);
      return <Bar characters={characters} scale={rendering.scaleCharacters} label={columnName} tint={tint} />;
    }
  }
  if (text === '' && !isCut) return <span className={styles.empty} />;
  return (
    <>
      {drawText(text, rendering)}
      {isCut && <span className={styles.cut} />}
    </>
  );
}
