import { useSyncExternalStore } from 'react';
import { createAnalysis, type Analysis, type AnalysisState } from '@/lib/plan/analysis';
import { analyzePlan } from '@/lib/plan/analyze';
import type { ExplainTarget } from '@/lib/plan/explain';

const analyses = new WeakMap<ExplainTarget, Analysis>();
const NONE = createAnalysis(() => Promise.reject(new Error('A pasted plan has no query to run.')));

/** The measuring of a target's plan, shared by every view of that target. Nothing runs until `start`. */
export function useAnalysis(target?: ExplainTarget): AnalysisState & Pick<Analysis, 'start' | 'stop'> {
  const { watch, state, start, stop } = target ? analysisOf(target) : NONE;
  return { ...useSyncExternalStore(watch, state, state), start, stop };
}

export function analysisOf(target: ExplainTarget): Analysis {
  const analysis = analyses.get(target) ?? createAnalysis((signal) => analyzePlan(target, signal));
  analyses.set(target, analysis);
  return analysis;
}
