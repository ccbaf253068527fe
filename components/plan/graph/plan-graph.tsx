import { memo, useMemo, type ReactNode } from 'react';
import { plural } from '@/lib/format';
import { treeOfSteps } from '@/lib/plan/layout/graphs';
import type { Plan } from '@/lib/plan/model';
import { listSteps } from '@/lib/plan/steps';
import { layOutCard } from './card-layout';
import { GraphView } from '../graph-view';
import { Link } from '../link';
import { StepCard } from './step-card';
import { createMeasures } from '../typefaces';

export type StepMark = 'added' | 'removed' | 'changed';

export interface PlanGraphProps {
  plan: Plan;
  /** By `Step.id`. */
  marks?: Map<number, StepMark>;
  selectedStepId?: number;
  onSelectStep?: (stepId: number | undefined) => void;
}

/** A plan as cards, with rows flowing from the tables to the result. Fills its parent. */
export const PlanGraph = memo(function PlanGraph({ plan }: PlanGraphProps): ReactNode {
  const { cards, graph } = useMemo(() => {
    const measures = createMeasures();
    const steps = listSteps(plan.root);
    const cards = steps.map((step) => layOutCard(step, measures));
    return { cards, graph: treeOfSteps(steps, cards) };
  }, [plan]);

  return (
    <GraphView label="Plan graph" caption={plural(cards.length, 'step')} algorithm="tree" graph={graph}>
      {({ boxes, routes, flow }) => (
        <>
          {routes.map((route, index) => (
            <Link key={index} route={route} flow={flow} />
          ))}
          {cards.map((card, index) => (
            <StepCard key={card.step.id} card={card} at={boxes[index]!} />
          ))}
        </>
      )}
    </GraphView>
  );
});
