import { formatCount, plural } from '@/lib/format';
import type { Figure } from './scenario';

const HEADINGS = ['Work', 'Planhouse', 'Against', 'Its figure', 'Ratio', 'At most', 'Holds'];

function cellsOf({ work, against, unit, ours, peer, ratio, atMost, holds }: Figure): string[] {
  const amount = (value: number): string =>
    unit === 'tasks' ? plural(value, 'task') : `${formatCount(Math.round(value))} ${unit}`;
  const comparison =
    ratio === undefined ? ['', '', `${atMost}`] : [amount(peer!), `${ratio.toFixed(2)}×`, `${atMost}×`];
  return [work, amount(ours), against, ...comparison, holds ? 'yes' : 'no'];
}

/** The figures as a table with its notes, for a terminal or as Markdown. */
export function formatReport(figures: Figure[], machine: string, form: 'text' | 'markdown'): string {
  const rows = [HEADINGS, ...figures.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = rows.toSpliced(1, 0, rule).map((row) => {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]!));
    return form === 'markdown' ? `| ${cells.join(' | ')} |` : cells.join('  ').trimEnd();
  });
  const notes = figures.flatMap(({ work, note }) => (note ? [`- ${work}. ${note}`] : []));
  return [machine, lines.join('\n'), notes.join('\n')].filter(Boolean).join('\n\n');
}
