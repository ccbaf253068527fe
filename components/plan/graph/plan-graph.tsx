import { memo, useMemo, useState, type ReactNode } from 'react';
import { formatCount, plural } from '@/lib/format';
import type { Finding } from '@/lib/plan/findings/finding';
import type { Plan } from '@/lib/plan/model';
import { listSteps } from '@/lib/plan/steps';
import { GraphView } from '../graph-view';
import { createMeasures } from '../typefaces';
import { layOutCard } from './card-layout';
import styles from './plan-graph.module.css';
import { PlanOutline } from './plan-outline';
import { StepCard } from './step-card';
import { StepLinks } from './step-links';
import { moveInGraph, treeEvents, type TreeActions } from './tree-events';
import { usePlanTree, type StepMark } from './use-plan-tree';

export type { StepMark };

export interface PlanGraphProps {
  plan: Plan;
  /** By `Step.id`. A marked step is never folded. */
  marks?: Map<number, StepMark>;
  /** Brought into view, and unfolded if need be. */
  selectedStepId?: number;
  onSelectStep?: (stepId: number | undefined) => void;
  /** The user asked for the details of the step just selected. */
  onOpenStep?: () => void;
  /** Unfolds the Expression steps. */
  showAllSteps?: boolean;
  findings?: Finding[];
  /** The ids that a search found. The other steps are dimmed. */
  matches?: ReadonlySet<number>;
  /** Shows the outline in front of the picture. */
  outline?: boolean;
}

/** A plan as cards, with rows flowing from the tables to the result. Fills its parent. */
export const PlanGraph = memo(function PlanGraph(props: PlanGraphProps): ReactNode {
  const { plan, selectedStepId, onSelectStep, onOpenStep, matches, outline } = props;
  const { nodes, toggle } = usePlanTree(props);
  const [measures] = useState(createMeasures);
  const { cards, graph, nodeKeys } = useMemo(() => {
    const cards = nodes.map(({ step, time }) => layOutCard(step, time, measures));
    const links = nodes.flatMap(({ parent }, from) => (parent === undefined ? [] : [{ from, to: parent }]));
    const graph = { nodes: cards.map(({ width, height }) => ({ width, height })), links };
    return { cards, graph, nodeKeys: nodes.map(({ step }) => step.id) };
  }, [nodes, measures]);
  const stepCount = useMemo(() => listSteps(plan.root).length, [plan]);

  const selected = nodes.findIndex(({ step }) => step.id === selectedStepId);
  const actions: TreeActions = {
    toggle,
    select: (id) => onSelectStep?.(id),
    open(id) {
      onSelectStep?.(id);
      onOpenStep?.();
    },
  };
  return (
    <div className={styles.graph}>
      <div className={styles.graph} inert={outline}>
        <GraphView
          label="Plan graph"
          caption={(nodes.length < stepCount ? `${formatCount(nodes.length)} of ` : '') + plural(stepCount, 'step')}
          algorithm="tree"
          graph={graph}
          nodeKeys={nodeKeys}
          reveal={selected < 0 ? undefined : selected}
          onBackgroundClick={() => actions.select(undefined)}
        >
          {(layout) => (
            <>
              <g aria-hidden>
                <StepLinks nodes={nodes} layout={layout} />
              </g>
              <g role="tree" aria-label="Steps" {...treeEvents(nodes, actions, moveInGraph(nodes, layout))}>
                {nodes.map((node, position) => (
                  <StepCard
                    key={node.step.id}
                    node={node}
                    card={cards[position]!}
                    at={layout.boxes[position]!}
                    flow={layout.flow}
                    selected={position === selected}
                    tabStop={position === Math.max(0, selected)}
                    matches={matches?.has(node.step.id)}
                  />
                ))}
              </g>
            </>
          )}
        </GraphView>
      </div>
      {outline && <PlanOutline nodes={nodes} actions={actions} selectedStepId={selectedStepId} matches={matches} />}
    </div>
  );
});
