import { ChevronsDownUp, ChevronsUpDown, Merge } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu } from '@/components/ui/menu';
import { Segmented } from '@/components/ui/segmented';
import { plural } from '@/lib/format';
import type { Stage } from '@/lib/plan/pipeline/fold';
import { shortName } from '@/lib/plan/pipeline/glossary';
import { describeNarrowing } from '@/lib/plan/pipeline/narrowings';
import { GraphSearch } from '../graph-search';
import styles from './pipeline.module.css';
import type { PipelineState } from './use-pipeline';

const PRESENTATIONS = [
  { value: 'graph', label: 'Graph' },
  { value: 'outline', label: 'Outline' },
] as const;
export type Presentation = (typeof PRESENTATIONS)[number]['value'];

/** More narrowings than this are listed in a menu. */
const MAX_NARROWING_BUTTONS = 3;

interface PipelineToolbarProps {
  state: PipelineState;
  presentation: Presentation;
  onPresent: (presentation: Presentation) => void;
  actions?: ReactNode;
}

export function PipelineToolbar({ state, presentation, onPresent, actions }: PipelineToolbarProps): ReactNode {
  const { stages } = state.survey;
  const foldable = stages.filter(({ members }) => members.length > 1).map(({ id }) => id);
  const isAllOpen = foldable.length > 0 && state.expanded.size === foldable.length;
  return (
    <div className={styles.toolbar}>
      <Segmented label="Show the pipeline as" value={presentation} onChange={onPresent} options={PRESENTATIONS} />
      <GraphSearch
        label="Find a processor"
        value={state.query}
        onChange={state.setQuery}
        matches={state.matches}
        current={state.selection?.stage.id}
        onGoTo={(id) => state.select({ stage: stages[id]! })}
      />
      <Button
        size="sm"
        variant="ghost"
        disabled={foldable.length === 0 || presentation === 'outline'}
        onClick={() => state.setExpanded(new Set(isAllOpen ? [] : foldable))}
      >
        {isAllOpen ? <ChevronsDownUp /> : <ChevronsUpDown />}
        <span className={styles.wideLabel}>{isAllOpen ? 'Fold all' : 'Expand all'}</span>
      </Button>
      <Narrowings state={state} />
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}

function Narrowings({ state }: { state: PipelineState }): ReactNode {
  const narrowings = [...state.survey.narrowings];
  if (narrowings.length === 0) return null;
  const name = (stage: Stage) => `${shortName(stage.name)} ${describeNarrowing(stage)}`;
  const inMenu = (stage: Stage, index: number) => ({
    label: [`${index + 1}. ${name(stage)}`, state.groupNames[stage.group ?? -1]].filter(Boolean).join(' in '),
    onSelect: () => state.select({ stage }),
  });
  return (
    <div role="group" aria-label="Narrows to one stream" className={styles.narrowings}>
      <Merge aria-hidden />
      <span aria-hidden>Narrows to one</span>
      {narrowings.length > MAX_NARROWING_BUTTONS ? (
        <Menu items={narrowings.map(inMenu)}>
          <Button size="sm">{plural(narrowings.length, 'place')}</Button>
        </Menu>
      ) : (
        narrowings.map((stage) => (
          <Button key={stage.id} size="sm" onClick={() => state.select({ stage })}>
            {name(stage)}
          </Button>
        ))
      )}
    </div>
  );
}
