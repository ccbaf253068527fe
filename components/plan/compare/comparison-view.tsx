import { Check, Info, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Comparison } from '@/lib/plan/compare/comparison';
import { diffPlans, type ChangeKind, type StepPair } from '@/lib/plan/compare/diff-plans';
import { remarksOn } from '@/lib/plan/compare/wording';
import { SqlDiff } from '../output/sql-diff';
import { PlanGraph } from '../graph/plan-graph';
import { ChangeList } from './change-list';
import styles from './comparison.module.css';
import { Headline } from './headline';
import { TimingPlot } from './timing-plot';

const REMARK_ICONS = { good: <Check />, warning: <TriangleAlert />, plain: <Info /> };

/** Two plans side by side, with what changed. It needs no engine. Fills its parent. */
export function ComparisonView({ comparison, actions }: { comparison: Comparison; actions?: ReactNode }): ReactNode {
  const { before, after, measurement } = comparison;
  const pairs = useMemo(() => diffPlans(before.plan, after.plan), [before.plan, after.plan]);
  const [selected, setSelected] = useState<StepPair>();
  const graph = { comparison, pairs, selected, onSelect: setSelected };

  return (
    <section aria-label="Comparison" className={styles.comparison}>
      <div className={styles.top}>
        <Headline comparison={comparison} />
        <div className={styles.actions}>{actions}</div>
      </div>
      <div className={styles.body}>
        <SideGraph side="before" {...graph} />
        <SideGraph side="after" {...graph} />
        <div className={styles.details} role="group" aria-label="Details of the comparison" tabIndex={0}>
          <div role="status">
            {measurement && <TimingPlot measurement={measurement} />}
            {remarksOn(comparison).map(({ tone, text }) => (
              <p key={text} className={styles.remark} data-tone={tone}>
                {REMARK_ICONS[tone]}
                {text}
              </p>
            ))}
          </div>
          <ChangeList pairs={pairs} selected={selected} onSelect={setSelected} />
          {before.sql && after.sql && before.sql !== after.sql && (
            <>
              <h3>Query</h3>
              <SqlDiff before={before.sql} after={after.sql} />
            </>
          )}
        </div>
      </div>
    </section>
  );
}

interface SideGraphProps {
  side: 'before' | 'after';
  comparison: Comparison;
  pairs: StepPair[];
  selected?: StepPair;
  onSelect(pair: StepPair | undefined): void;
}

function SideGraph({ side, comparison, pairs, selected, onSelect }: SideGraphProps): ReactNode {
  const { plan } = comparison[side];
  const name = side === 'before' ? 'Before' : 'After';
  const marks = useMemo(() => {
    const marks = new Map<number, ChangeKind>();
    for (const { kind, [side]: step } of pairs) if (step && kind !== 'same') marks.set(step.id, kind);
    return marks;
  }, [pairs, side]);
  return (
    <div role="group" aria-label={name} className={styles.side}>
      <h3>
        {name}
        {plan.cutOff && <span> · cut off, so steps may be lacking</span>}
      </h3>
      <PlanGraph
        plan={plan}
        marks={marks}
        selectedStepId={selected?.[side]?.id}
        onSelectStep={(id) => onSelect(pairs.find((pair) => pair[side] && pair[side].id === id))}
      />
    </div>
  );
}
