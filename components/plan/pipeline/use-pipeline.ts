import { useMemo, useState } from 'react';
import type { Pipeline, Plan, Step } from '@/lib/plan/model';
import type { Stage } from '@/lib/plan/pipeline/fold';
import { matchPlan } from '@/lib/plan/pipeline/match-plan';
import { nameGroups, searchStages, surveyPipeline, type Survey } from '@/lib/plan/pipeline/survey';

/** What ties a pipeline to the plan of the same query. */
export interface PlanLink {
  plan?: Plan;
  /** A `Step.id` of `plan`. */
  selectedStepId?: number;
  onSelectStep?: (stepId: number | undefined) => void;
}

interface Selection {
  stage: Stage;
  /** The position in `stage.members`. */
  lane?: number;
}

export interface PipelineState {
  survey: Survey;
  /** The plan's step for each `StepGroup.id` that has one. */
  steps: Map<number, Step>;
  groupNames: string[];
  selection?: Selection;
  select(selection: Selection | undefined): void;
  /** Stage ids. */
  expanded: ReadonlySet<number>;
  setExpanded(ids: ReadonlySet<number>): void;
  toggle(stage: Stage): void;
  query: string;
  setQuery(query: string): void;
  /** The ids of the stages that `query` finds. */
  matches: number[];
}

/** What is folded, selected and searched for in one pipeline. The selection follows the plan's, and leads it. */
export function usePipeline(pipeline: Pipeline, { plan, selectedStepId, onSelectStep }: PlanLink): PipelineState {
  const survey = useMemo(() => surveyPipeline(pipeline), [pipeline]);
  const steps = useMemo(() => (plan ? matchPlan(pipeline, plan) : new Map<number, Step>()), [pipeline, plan]);
  const groupNames = useMemo(() => nameGroups(pipeline, steps), [pipeline, steps]);
  const [expanded, setExpanded] = useState<ReadonlySet<number>>(new Set());
  const [selection, setSelection] = useState<Selection>();
  const [query, setQuery] = useState('');
  const matches = useMemo(() => searchStages(survey.stages, groupNames, query), [survey, groupNames, query]);

  const stepIdOf = (stage?: Stage) => steps.get(stage?.group ?? -1)?.id;
  const [followedStepId, setFollowedStepId] = useState<number>();
  if (plan && followedStepId !== selectedStepId) {
    setFollowedStepId(selectedStepId);
    if (stepIdOf(selection?.stage) !== selectedStepId) {
      const stage = survey.stages.find((stage) => selectedStepId !== undefined && stepIdOf(stage) === selectedStepId);
      setSelection(stage && { stage });
    }
  }

  function select(next: Selection | undefined): void {
    setSelection(next);
    onSelectStep?.(stepIdOf(next?.stage));
  }
  function toggle({ id, members }: Stage): void {
    const next = new Set(expanded);
    if (!next.delete(id)) next.add(id);
    if (members.length > 1) setExpanded(next);
  }
  return { survey, steps, groupNames, selection, select, expanded, setExpanded, toggle, query, setQuery, matches };
}
