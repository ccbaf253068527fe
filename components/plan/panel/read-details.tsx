import type { ReactNode } from 'react';
import { plural } from '@/lib/format';
import { readableExpression } from '@/lib/plan/expression';
import type { TableRead } from '@/lib/plan/model';
import { describeKept, nameStage } from '@/lib/plan/step-summary';
import { overallPruning } from '@/lib/plan/steps';
import styles from './panel.module.css';
import { Section } from './section';

/** A read's funnel with each stage's condition, and the projections that were weighed. */
export function ReadDetails({ read }: { read: TableRead }): ReactNode {
  const total = overallPruning(read, 'granules')?.before;
  return (
    <>
      {read.pruning.length > 0 && (
        <Section title="Pruning">
          {read.pruning.map((stage, index) => (
            <div key={index} className={styles.stage}>
              <b>{nameStage(stage)}</b>
              <span>
                {[
                  stage.granules && describeKept(stage.granules, 'granule'),
                  stage.parts && describeKept(stage.parts, 'part'),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </span>
              {stage.granules && Boolean(total) && (
                <div className={styles.track}>
                  {stage.granules.after > 0 && <div style={{ width: `${(100 * stage.granules.after) / total!}%` }} />}
                </div>
              )}
              {stage.condition === 'true' ? (
                <p>It can use none of the filter.</p>
              ) : (
                stage.condition && <code>{stage.condition}</code>
              )}
              <p>
                {[
                  stage.description,
                  stage.keys.length > 0 && `on ${stage.keys.map(readableExpression).join(', ')}`,
                  stage.searchAlgorithm,
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </p>
            </div>
          ))}
        </Section>
      )}
      {read.projections.length > 0 && (
        <Section title="Projections">
          {read.projections.map(({ name, verdict, granules, condition }) => (
            <div key={name} className={styles.stage}>
              <b>
                {name}
                {name === read.projection && ' (chosen)'}
              </b>
              <span>{granules !== undefined && plural(granules, 'granule')}</span>
              {condition && condition !== 'true' && <code>{condition}</code>}
              <p>{verdict}</p>
            </div>
          ))}
        </Section>
      )}
    </>
  );
}
