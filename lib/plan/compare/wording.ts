/** A measurement's findings as sentences. */
import { formatCount, plural } from '@/lib/format';
import type { Comparison, Measurement, Runs } from './comparison';
import { judgeRows } from './verdicts';

export interface Remark {
  tone: 'good' | 'warning' | 'plain';
  text: string;
}

const RATIO = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 2 });
const CLOCK = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeStyle: 'short' });

/** 3.4× */
export function formatRatio(ratio: number): string {
  return `${RATIO.format(ratio)}×`;
}

/** "12× less", "+8%" or "same" */
export function describeChange(before: number, after: number, less: string): string {
  if (before === after) return 'same';
  if (before === 0 || after === 0) return after === 0 ? 'none left' : 'up from none';
  if (before / after >= 2) return `${formatRatio(before / after)} ${less}`;
  if (after / before >= 2) return `${formatRatio(after / before)} more`;
  return `${after < before ? '−' : '+'}${RATIO.format((Math.abs(after - before) / before) * 100)}%`;
}

export function remarksOn(comparison: Comparison): Remark[] {
  const { measurement } = comparison;
  if (!measurement) return [];
  const { before, after } = measurement;
  // Totals and extremes are lines of the result too, and would be miscounted as rows.
  const countsAreRows = !/\b(totals|extremes)\b/i.test(`${comparison.before.sql} ${comparison.after.sql}`);
  const remarks = [...(before ? [onRows(before, after, countsAreRows)] : []), onBasis(measurement)];
  if (before?.cachesOff === false || !after.cachesOff) {
    remarks.push({
      tone: 'warning',
      text: 'The query caches could not be switched off, and may have served some runs.',
    });
  }
  return remarks;
}

function onRows(before: Runs, after: Runs, countsAreRows: boolean): Remark {
  const verdict = judgeRows(before.digests, after.digests);
  const [was, is] = [before.digests[0].lineCount, after.digests[0].lineCount];
  if (verdict.kind === 'unstable') {
    const subject = verdict.side === 'both' ? 'Each query' : `The “${verdict.side}” query`;
    const causes = 'Changing data, LIMIT without a full ORDER BY, or sums of floats can do that.';
    return {
      tone: 'warning',
      text: `${subject} differs from itself between runs, so the rows cannot be compared. ${causes}`,
    };
  }
  if (verdict.kind === 'different') {
    const counts = countsAreRows && was !== is ? `: ${formatCount(was)} before, ${formatCount(is)} after` : '';
    return { tone: 'warning', text: `The queries return different rows${counts}.` };
  }
  const { order, namesDiffer, typesDiffer } = verdict;
  const ending = { same: '', different: ', in a different order', unstable: ', in an order that varies between runs' };
  const headers = [namesDiffer && 'names', typesDiffer && 'types'].filter(Boolean).join(' and ');
  const rows = `Both return the same rows${countsAreRows ? ` (${formatCount(is)})` : ''}${ending[order]}.`;
  // Two empty results agree whatever the queries mean.
  const isProof = is > 0 && !headers && order !== 'different';
  return { tone: isProof ? 'good' : 'plain', text: headers ? `${rows} The column ${headers} differ.` : rows };
}

function onBasis({ basis, before, after }: Measurement): Remark {
  const inTurn = `${plural(after.timesMs.length, 'run')} each, in turn, after a warm-up`;
  switch (basis.kind) {
    case 'rerun':
      return { tone: 'plain', text: `${inTurn}, on the tables as they are now.` };
    case 'disabled': {
      const names = [
        ...basis.skipIndexes.map((name) => `the index ${name}`),
        ...(basis.projections ? ['projections'] : []),
      ];
      return { tone: 'plain', text: `${inTurn}. “Before” ran with ${names.join(' and ')} disabled by setting.` };
    }
    case 'earlier':
      return {
        tone: 'warning',
        text: `“Before” cannot be run again as it was. Its figures are earlier ones, from ${CLOCK.format(before?.measuredAt)}, when the load and the data may have differed.`,
      };
    case 'none':
      return {
        tone: 'warning',
        text: 'Only “after” was measured: a run of “before” would now get whatever has changed since it was pinned. To compare such a change, choose Measure now right after pinning.',
      };
  }
}
