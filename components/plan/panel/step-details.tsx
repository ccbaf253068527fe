import type { ReactNode } from 'react';
import { formatBytes, formatCompact, formatCount, formatDuration } from '@/lib/format';
import type { ExplainTarget } from '@/lib/plan/explain';
import { readableExpression } from '@/lib/plan/expression';
import { explainStepType } from '@/lib/plan/glossary';
import type { FieldValue, Figure, Plan, Stage, Step, StepFigures } from '@/lib/plan/model';
import { summarizeStep } from '@/lib/plan/step-summary';
import { TryIndex } from '../findings/try-index';
import { StepIcon } from '../graph/step-icon';
import { FigureText } from './figure-text';
import styles from './panel.module.css';
import { ReadDetails } from './read-details';
import { ClosedSection, Pairs, Section } from './section';

/** All that is known about one step, uncut. */
export function StepDetails({ plan, step, target }: { plan: Plan; step: Step; target?: ExplainTarget }): ReactNode {
  const { subtitle, facts } = summarizeStep(step);
  const { header = [], figures, read } = step;
  const fields = Object.entries(step.fields);
  return (
    <>
      <header className={styles.section}>
        <h3>
          <StepIcon type={step.type} />
          {step.type}
        </h3>
        {subtitle && <code className={styles.subtitle}>{subtitle}</code>}
        <p className={styles.sentence}>{explainStepType(step.type)}</p>
        {facts.length > 0 && (
          <Pairs pairs={facts.map(({ label, value }) => [label, <code key={label}>{value}</code>])} />
        )}
      </header>
      {figures && <Figures figures={figures} hasInputs={step.children.length > 0} />}
      {read && <ReadDetails read={read} />}
      {read && target && (
        <div className={styles.slot}>
          <TryIndex plan={plan} step={step} target={target} />
        </div>
      )}
      {header.length > 0 && (
        <ClosedSection title={`Output columns (${formatCount(header.length)})`}>
          {() =>
            header.map(({ name, type }, index) => (
              <code key={index} className={styles.line}>
                {readableExpression(name)} <span className={styles.faint}>{type}</span>
              </code>
            ))
          }
        </ClosedSection>
      )}
      {fields.length > 0 && (
        <ClosedSection title={`As the engine printed it (${formatCount(fields.length)})`}>
          {() =>
            fields.map(([name, value]) => (
              <code key={name} className={styles.line}>
                <span className={styles.faint}>{name}:</span> {printField(value)}
              </code>
            ))
          }
        </ClosedSection>
      )}
    </>
  );
}

function Figures({ figures, hasInputs }: { figures: StepFigures; hasInputs: boolean }): ReactNode {
  const rows = (figure: Figure) => (
    <FigureText figure={figure} format={figure.kind === 'measured' && !figure.rounded ? formatCount : formatCompact} />
  );
  const amount = (count: Figure, bytes: Figure) => (
    <>
      {rows(count)}
      {bytes.kind !== 'missing' && (
        <>
          {' '}
          · <FigureText figure={bytes} format={formatBytes} />
        </>
      )}
    </>
  );
  return (
    <Section title="Figures">
      <Pairs
        pairs={[
          ['time', <FigureText key="time" figure={figures.timeMs} format={formatDuration} />],
          ['rows in', hasInputs && amount(figures.rowsIn, figures.bytesIn)],
          ['rows out', amount(figures.rowsOut, figures.bytesOut)],
          ...figures.stages.map((stage): [string, string] => [stage.name ?? 'threads', describeStage(stage)]),
        ]}
      />
    </Section>
  );
}

function describeStage({ name, timeMs, parallelism, maxParallelism, processors }: Stage): string {
  const items = [
    name && timeMs.kind === 'measured' && formatDuration(timeMs.value),
    parallelism.kind === 'measured' &&
      `${parallelism.value}${maxParallelism ? ` of ${maxParallelism}` : ''} ${name ? 'threads' : 'busy'}`,
    processors && `${formatDuration(processors.minMs)} to ${formatDuration(processors.maxMs)} a processor`,
  ];
  return items.filter(Boolean).join(' · ');
}

function printField(value: FieldValue): string {
  return typeof value === 'string' ? value : JSON.stringify(value, undefined, 2);
}
