import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { shortName } from '@/lib/plan/pipeline/glossary';
import { listsBy } from '@/lib/plan/pipeline/lists';
import { describeStage, describeStreams } from '@/lib/plan/pipeline/survey';
import styles from './pipeline.module.css';
import type { PipelineState } from './use-pipeline';

/** The pipeline as text: its steps in the order that rows flow, each with its processors and what feeds them. */
export function PipelineOutline({ state }: { state: PipelineState }): ReactNode {
  const { survey, groupNames, selection, query, matches } = state;
  const shown = query.trim() ? matches.map((id) => survey.stages[id]!) : survey.stages;
  // A join's first processor comes before its right side, so a step is placed by its last.
  const steps = [...listsBy(shown, ({ group }) => group)].sort(([, a], [, b]) => a.at(-1)!.id - b.at(-1)!.id);
  return (
    <ol className={styles.outline} aria-label="Pipeline outline">
      {steps.map(([group, stages]) => (
        <li key={group ?? 'none'}>
          <span className={styles.step}>{groupNames[group ?? -1] ?? 'No known step'}</span>
          <ol>
            {stages.map((stage) => {
              const sources = stage.inputs.map((id) => shortName(survey.stages[id]!.name));
              return (
                <li key={stage.id}>
                  <button
                    type="button"
                    aria-current={stage === selection?.stage || undefined}
                    onClick={() => state.select({ stage })}
                  >
                    <span className={cx(survey.narrowings.has(stage) && styles.warning)}>
                      {describeStage(stage, survey)}
                    </span>{' '}
                    <span className={styles.faint}>
                      {describeStreams(stage)}
                      {sources.length > 0 && `; fed by ${[...new Set(sources)].join(', ')}`}
                    </span>
                  </button>
                </li>
              );
            })}
          </ol>
        </li>
      ))}
    </ol>
  );
}
