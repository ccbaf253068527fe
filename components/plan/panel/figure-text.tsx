import type { ReactNode } from 'react';
import { formatFigure } from '@/lib/plan/figures';
import type { Figure } from '@/lib/plan/model';
import styles from './panel.module.css';

/** A measured figure is plain; an estimate and an unknown say what they are. */
export function FigureText({ figure, format }: { figure: Figure; format: (value: number) => string }): ReactNode {
  if (figure.kind === 'missing') return <span className={styles.faint}>unknown</span>;
  const text = formatFigure(figure, format);
  return figure.kind === 'estimated' ? <i className={styles.faint}>{text} estimated</i> : text;
}
