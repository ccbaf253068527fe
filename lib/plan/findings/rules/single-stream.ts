import { formatDuration } from '@/lib/format';
import { measuredValue } from '../../figures';
import { listSteps } from '../../steps';
import type { Rule } from '../rule';
import { LARGE_ROWS, rowsEvidence } from '../scan';

const DOMINANT_SHARE = 0.5;
const NOTICEABLE_MS = 100;

const REMEDIES = new Map([
  [
    'Window',
    'A window without `PARTITION BY` runs in one stream. Partition it, or aggregate first so that it gets fewer rows.',
  ],
  [
    'Sorting',
    'Sorted streams are merged by one thread. Add a LIMIT, sort fewer columns, or drop an order that nothing needs.',
  ],
  ['Distinct', 'The last pass of DISTINCT runs in one stream. `GROUP BY` on the same columns runs in parallel.'],
]);

export const singleStream: Rule = {
  id: 'single-stream',
  looksFor: 'A slow single-stream stage',
  needs: 'run',
  check({ type, figures }, { plan }) {
    const totalMs = measuredValue(plan.summary?.executionMs) ?? measuredValue(plan.summary?.timeMs);
    const rows = Math.max(measuredValue(figures?.rowsIn) ?? 0, measuredValue(figures?.rowsOut) ?? 0);
    if (!figures || !totalMs || rows < LARGE_ROWS) return undefined;
    const stage = figures.stages.find(
      ({ maxParallelism, timeMs }) =>
        maxParallelism === 1 && (measuredValue(timeMs) ?? 0) >= Math.max(NOTICEABLE_MS, totalMs * DOMINANT_SHARE),
    );
    if (!stage) return undefined;
    const stages = listSteps(plan.root).flatMap((step) => step.figures?.stages ?? []);
    const widest = stages.reduce((most, { maxParallelism = 1 }) => Math.max(most, maxParallelism), 1);
    if (widest === 1) return undefined;
    return {
      severity: 'medium',
      title: `${type} holds the query to one thread`,
      evidence: [
        ...(stage.name ? [{ label: 'Stage', value: stage.name }] : []),
        {
          label: 'Time',
          value: `${formatDuration(measuredValue(stage.timeMs)!)} of ${formatDuration(totalMs)}`,
          basis: 'measured',
        },
        { label: 'Streams', value: `1, against ${widest} elsewhere` },
        rowsEvidence('Rows', rows, 'measured'),
      ],
      remedy:
        REMEDIES.get(type) ??
        'More threads cannot speed this step up. Filter or aggregate before it, or move its work ahead of the sort or limit that joins the streams.',
    };
  },
};
