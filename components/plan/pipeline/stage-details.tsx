import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { formatCount } from '@/lib/format';
import { explainProcessor } from '@/lib/plan/pipeline/glossary';
import { describeNarrowing } from '@/lib/plan/pipeline/narrowings';
import { describeStreams } from '@/lib/plan/pipeline/survey';
import { summarizeStep } from '@/lib/plan/step-summary';
import styles from './pipeline.module.css';
import type { PipelineState } from './use-pipeline';

/** The side panel: what the selected processors do, and the step that they belong to. */
export function StageDetails({ state, hasPlan }: { state: PipelineState; hasPlan: boolean }): ReactNode {
  if (!state.selection) return null;
  const { stage, lane = 0 } = state.selection;
  const isOpen = state.expanded.has(stage.id);
  const groupName = state.groupNames[stage.group ?? -1];
  const step = state.steps.get(stage.group ?? -1);
  return (
    <aside className={styles.details} aria-label="Processor details">
      <header>
        <h2>{stage.name}</h2>
        <IconButton size="sm" label="Close details" onClick={() => state.select(undefined)}>
          <X />
        </IconButton>
      </header>
      <p>{explainProcessor(stage.name) ?? 'Planhouse has no description of this processor.'}</p>
      {state.survey.narrowings.has(stage) && (
        <p className={styles.callout}>
          Streams narrow {describeNarrowing(stage)} here. The one that leaves is worked on by one thread at a time,
          which matters only if many rows pass.
        </p>
      )}
      <Facts
        facts={[
          ['Processors', formatCount(stage.count)],
          ['Streams', describeStreams(stage)],
          ['Arguments', stage.detail],
          ['Engine id', isOpen || stage.count === 1 ? stage.members[lane]?.engineId : undefined],
          ['Columns', stage.header?.join('\n')],
        ]}
      />
      {stage.members.length > 1 && (
        <Button size="sm" onClick={() => state.toggle(stage)}>
          {isOpen ? 'Fold' : 'Expand'} these {formatCount(stage.count)}
        </Button>
      )}
      <h3>{groupName ? `Step: ${groupName}` : 'Step'}</h3>
      {step && <Facts facts={summarizeStep(step).facts.map(({ label, value }) => [label, value])} />}
      <p className={styles.faint}>
        {step
          ? 'This step is selected in the plan too.'
          : !groupName
            ? 'The engine’s output names no step for this processor.'
            : hasPlan
              ? 'The engine’s output does not allow this step to be matched with one in the plan.'
              : 'Once this query’s plan is open, a selection here finds its step there.'}
      </p>
    </aside>
  );
}

function Facts({ facts }: { facts: [label: string, value: string | undefined][] }): ReactNode {
  const known = facts.filter(([, value]) => value);
  if (known.length === 0) return null;
  return (
    <dl>
      {known.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
