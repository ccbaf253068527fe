import type { ReactNode } from 'react';
import { formatBytes, formatCompact, formatCount, formatDuration } from '@/lib/format';
import type { Comparison } from '@/lib/plan/compare/comparison';
import { judgeTimes, totalsOf, type Totals } from '@/lib/plan/compare/verdicts';
import { describeChange, formatRatio } from '@/lib/plan/compare/wording';
import type { Figure } from '@/lib/plan/model';
import styles from './comparison.module.css';

interface Change {
  text: string;
  tone?: 'good' | 'warning';
}

const METRICS: { key: keyof Totals; label: string; less: string; format(value: number): string }[] = [
  { key: 'granules', label: 'Granules planned', less: 'fewer', format: formatCount },
  { key: 'readRows', label: 'Rows read', less: 'fewer', format: formatCompact },
  { key: 'timeMs', label: 'Time', less: 'less', format: formatDuration },
  { key: 'peakMemoryBytes', label: 'Peak memory', less: 'less', format: formatBytes },
];

/** The change in granules, rows, time and memory. */
export function Headline({ comparison }: { comparison: Comparison }): ReactNode {
  const [before, after] = [totalsOf(comparison, 'before'), totalsOf(comparison, 'after')];
  return (
    <div className={styles.headline}>
      {METRICS.map(({ key, label, less, format }) => {
        const [was, is] = [before[key], after[key]];
        const show = (figure: Figure) => (figure.kind === 'missing' ? <i>unknown</i> : format(figure.value));
        let change: Change | undefined;
        if (was.kind !== 'missing' && is.kind !== 'missing') {
          // Memory is from one run and varies, so it is stated without praise or blame.
          const isJudged = key !== 'peakMemoryBytes' && was.value !== is.value;
          const tone = isJudged ? (is.value < was.value ? 'good' : 'warning') : undefined;
          change =
            key === 'timeMs' ? timeChange(comparison) : { text: describeChange(was.value, is.value, less), tone };
        }
        return (
          <div key={key} role="group" aria-label={label} className={styles.metric}>
            <div className={styles.label}>
              {label} {change && <b data-tone={change.tone}>{change.text}</b>}
            </div>
            <div className={styles.figures}>
              {was.kind === 'missing' && is.kind === 'missing' ? (
                <i>unknown</i>
              ) : (
                <>
                  <span>{show(was)} →</span> {show(is)}
                </>
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}

function timeChange({ measurement }: Comparison): Change {
  if (!measurement?.before) return { text: 'one run each' };
  const verdict = judgeTimes(measurement.before.timesMs, measurement.after.timesMs);
  if (verdict.kind === 'unclear') return { text: 'no clear difference' };
  const text = `${formatRatio(verdict.ratio)} ${verdict.kind}`;
  if (measurement.basis.kind === 'earlier') return { text: `${text} than earlier` };
  return { text, tone: verdict.kind === 'faster' ? 'good' : 'warning' };
}
