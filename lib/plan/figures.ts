/** Making, reading and wording a `Figure`. */
import type { Figure } from './model';

export const MISSING: Figure = { kind: 'missing' };

/** A measurement that lost no digits on its way here. */
export function exactFigure(value: number | undefined, otherwise: Figure = MISSING): Figure {
  return value === undefined ? otherwise : { kind: 'measured', value, rounded: false };
}

/** Undefined for an estimate too. */
export function measuredValue(figure: Figure | undefined): number | undefined {
  return figure?.kind === 'measured' ? figure.value : undefined;
}

/** "1.2M" when measured, "~1.2M" when estimated, and "?" when unknown. */
export function formatFigure(figure: Figure, format: (value: number) => string): string {
  if (figure.kind === 'missing') return '?';
  return (figure.kind === 'estimated' ? '~' : '') + format(figure.value);
}
