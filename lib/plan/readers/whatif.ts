/** Reads EXPLAIN WHATIF: a "Baseline" section, then a "With name (type, hypothetical)" section for each index. */
import type { WhatIf } from '../model';
import { checkSize, PlanReadError } from './input';
import { splitLabel } from './lines';
import { estimated, readQuantity } from './quantities';

export function startsWhatIf(lines: string[], index: number): boolean {
  return /^Baseline\b.*:$/.test(lines[index]!.trim());
}

/** `With a (minmax, hypothetical):`, or `(combined: a, b):` for all that apply, together. */
function titleOf(line: string): string | undefined {
  if (line.startsWith('(combined: ') && line.endsWith('):'))
    return `${line.slice('(combined: '.length, -2)} (combined)`;
  return line.startsWith('With ') && line.endsWith(':') ? line.slice('With '.length, -1) : undefined;
}

export function readWhatIf(text: string): WhatIf {
  checkSize(text);
  const baseline = new Map<string, string>();
  const sections: { title: string; values: Map<string, string> }[] = [];
  for (const line of text.split('\n').map((line) => line.trim())) {
    const [label, value] = splitLabel(line);
    const title = titleOf(line);
    if (title) sections.push({ title, values: new Map() });
    else if (value) (sections.at(-1)?.values ?? baseline).set(label, value);
  }
  const table = baseline.get('table');
  if (!table) throw new PlanReadError('This output of EXPLAIN WHATIF names no table.');
  return {
    baseline: {
      table,
      parts: readQuantity(baseline.get('parts')),
      granules: readQuantity(baseline.get('marks')),
      bytes: estimated(baseline.get('est_bytes')),
    },
    indexes: sections.map(({ title, values }) => {
      const open = title.includes(' (') ? title.indexOf(' (') : title.length;
      return {
        name: title.slice(0, open),
        type: title.slice(open + 2).replace(/(?:, hypothetical)?\)$/, ''),
        status: values.get('status') ?? '',
        granules: estimated(values.get('marks')),
        bytes: estimated(values.get('est_bytes')),
        fields: Object.fromEntries(values),
      };
    }),
  };
}
