import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { listSteps } from '@/lib/plan/steps';
import type { PipelineState, PlanLink } from './use-pipeline';

/** Says what the picture cannot show, or has had to guess. */
export function PipelineNotices({ state, link }: { state: PipelineState; link: PlanLink }): ReactNode {
  const { cutOff, wiring, groups } = state.survey.pipeline;
  const { plan, selectedStepId } = link;
  const lost = plan && !state.selection ? listSteps(plan.root).find(({ id }) => id === selectedStepId) : undefined;
  return (
    <>
      {cutOff && <Notice tone="warning">This pipeline is cut off, so processors or streams may be missing.</Notice>}
      {wiring === 'inferred' && (
        <Notice tone="info">
          The wiring is inferred: the text form does not state it. <code>EXPLAIN PIPELINE graph = 1, compact = 0</code>{' '}
          does.
        </Notice>
      )}
      {groups.length === 0 && !lost && (
        <Notice tone="info">This output does not tell which step made each processor.</Notice>
      )}
      {lost && (
        <Notice tone="info">
          {[...state.steps.values()].includes(lost)
            ? `The engine lists no processor for the selected ${lost.type} step.`
            : `The selected ${lost.type} step cannot be matched with processors from the engine’s output.`}
        </Notice>
      )}
    </>
  );
}
