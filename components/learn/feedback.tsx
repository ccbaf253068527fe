import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { formatCount, plural } from '@/lib/format';
import type { Verdict } from '@/lib/learn/check';
import type { Difference } from '@/lib/learn/compare-rows';
import styles from './card.module.css';
import { Labelled, RowsGrid } from './parts';

function describe(difference: Difference): string {
  if (difference.kind === 'order') return 'the rows are right, but their order is not';
  if (difference.kind === 'columns') {
    return `the task asks for ${plural(difference.expected, 'column')}, and your query gives ${difference.actual}`;
  }
  const { missing, extra } = difference;
  const counts = [
    missing.length && plural(missing.length, 'missing row'),
    extra.length && plural(extra.length, 'extra row'),
  ];
  return counts.filter(Boolean).join(' and ');
}

function sentence(verdict: Verdict): string {
  switch (verdict.kind) {
    case 'right': {
      if (!verdict.granules) return 'Correct.';
      const { answer, slow, solution } = verdict.granules;
      const better = solution < answer ? ` It can be done with ${formatCount(solution)}.` : '';
      return `Correct: the same rows from ${plural(answer, 'granule')} instead of ${formatCount(slow)}.${better}`;
    }
    case 'wrong':
      return `Not yet: ${describe(verdict.difference)}.`;
    case 'wrong-on-second':
      return `Right on these tables, but not on the second data set: ${describe(verdict.difference)}. Does your query rely on a value or a pattern that only these rows have?`;
    case 'slow':
      return `The rows are right, but your query reads ${plural(verdict.granules.answer, 'granule')}. It must read fewer than ${formatCount(verdict.granules.slow)}.`;
    case 'uncounted':
      return 'The rows are right, but there are no granules to count: that needs MergeTree, which the in-browser engine has only with threads. Turn them on, or compare your query with the solution.';
    case 'slow-subquery':
      return 'The rows are right, but your query reads no less: the plan does not show what its subquery reads.';
  }
}

function Evidence({ verdict }: { verdict: Verdict }): ReactNode {
  const { actual } = verdict;
  if (verdict.kind !== 'wrong') return <RowsGrid rows={actual} />;
  const { difference, expected } = verdict;
  const sides =
    difference.kind === 'rows'
      ? [
          { label: 'Missing from your result', rows: expected, only: difference.missing },
          { label: 'Extra in your result', rows: actual, only: difference.extra },
        ]
      : [
          { label: 'Expected', rows: expected, only: undefined },
          { label: 'Your result', rows: actual, only: undefined },
        ];
  return (
    <div className={styles.sides}>
      {sides.map(
        ({ label, rows, only }) =>
          only?.length !== 0 && (
            <Labelled key={label} label={label}>
              <RowsGrid rows={rows} only={only} />
            </Labelled>
          ),
      )}
    </div>
  );
}

export function Feedback({ verdict }: { verdict: Verdict }): ReactNode {
  const isRight = verdict.kind === 'right';
  return (
    <>
      <div role="status" aria-label="Verdict" className={cx(styles.verdict, isRight && styles.right)}>
        {isRight ? <CircleCheck /> : <CircleX />}
        {sentence(verdict)}
      </div>
      <Evidence verdict={verdict} />
    </>
  );
}
