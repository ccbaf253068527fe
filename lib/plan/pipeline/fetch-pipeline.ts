import { explainPipeline, explainText, type ExplainTarget } from '../explain';
import type { Pipeline } from '../model';
import { PlanReadError } from '../readers/input';
import { readPipelineText } from '../readers/pipeline-text';
import { nameSteps } from './name-steps';

/** The true wiring with the steps' names, which takes two EXPLAINs. They go in turn, as a session runs one at a time. */
export async function fetchPipeline(target: ExplainTarget, signal?: AbortSignal): Promise<Pipeline> {
  const wired = await explainPipeline(target, signal);
  try {
    return nameSteps(wired, readPipelineText(await explainText(target, 'PIPELINE', signal)));
  } catch (error) {
    // The text of a query on a remote table may list no processor at all.
    if (error instanceof PlanReadError) return wired;
    throw error;
  }
}
