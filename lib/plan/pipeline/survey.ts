import { plural } from '@/lib/format';
import type { Pipeline, Step } from '../model';
import { findStages, type Stage } from './fold';
import { describeNarrowing, findNarrowings } from './narrowings';

/** All that the views show of a pipeline, whichever stages are expanded. */
export interface Survey {
  pipeline: Pipeline;
  stages: Stage[];
  narrowings: Set<Stage>;
}

export function surveyPipeline(pipeline: Pipeline): Survey {
  const stages = findStages(pipeline);
  return { pipeline, stages, narrowings: new Set(findNarrowings(stages)) };
}

/** A step's type, and the table that it reads if the plan tells. */
export function nameGroups(pipeline: Pipeline, steps: Map<number, Step>): string[] {
  return pipeline.groups.map(({ id, stepType }) => [stepType, steps.get(id)?.read?.table].filter(Boolean).join(' · '));
}

/** A stage in a line, for tooltips and screen readers. */
export function describeStage(stage: Stage, { narrowings }: Survey, lane?: number): string {
  const name = stage.detail ? `${stage.name}(${stage.detail})` : stage.name;
  const number = lane === undefined ? stage.count > 1 && `× ${stage.count}` : `${lane + 1} of ${stage.count}`;
  const narrowing = narrowings.has(stage) ? `, narrows ${describeNarrowing(stage)}` : '';
  return [name, number].filter(Boolean).join(' ') + narrowing;
}

export function describeStreams({ streamsIn, streamsOut }: Stage): string {
  return [streamsIn && `${plural(streamsIn, 'stream')} in`, streamsOut && `${plural(streamsOut, 'stream')} out`]
    .filter(Boolean)
    .join(', ');
}

/** The ids of the stages whose name, arguments, numbers or step hold every word of `query`. */
export function searchStages(stages: Stage[], groupNames: string[], query: string): number[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  return stages.flatMap(({ id, name, detail, group, members }) => {
    const text = [name, detail, groupNames[group ?? -1], ...members.map(({ engineId }) => engineId)]
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word)) ? id : [];
  });
}
