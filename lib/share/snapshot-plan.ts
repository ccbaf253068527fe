/** A plan as the engine's own JSON, so that links do not depend on our model and gain from a better reader. */
import { formatCount } from '@/lib/format';
import type { Plan, Step } from '@/lib/plan/model';
import { readPlanJson } from '@/lib/plan/readers/plan-json';
import { listSteps, mapSteps } from '@/lib/plan/steps';
import type { Masker } from '@/lib/sql/masker';
import { MAX_STEPS, type StoredPlan } from './content';

/** A step takes two levels. */
const MAX_JSON_DEPTH = 500;
const MAX_LIST_ITEMS = 5000;
const MAX_TEXT_CHARS = 100_000;
const MAX_INDEXES = 5000;

function engineJson({ fields, children }: Step): object {
  return children.length > 0 ? { ...fields, Plans: children.map(engineJson) } : fields;
}

/** `plan` must have been read from JSON, whose every field its steps keep. */
export function storePlan({ root, summary }: Plan, masker: Masker): StoredPlan {
  const figures = listSteps(root).map((step) => step.figures ?? null);
  const mask = (key: string, value: unknown): unknown =>
    typeof value === 'string' && key !== 'Node Type' ? masker.text(value) : value;
  return {
    json: JSON.stringify([{ Plan: engineJson(root) }], mask),
    figures: figures.some(Boolean) ? figures : undefined,
    summary,
  };
}

function checkShape(value: unknown, depth: number): void {
  if (depth > MAX_JSON_DEPTH) throw new Error('Its plan is nested too deeply.');
  const items = typeof value === 'object' && value !== null ? Object.values(value) : [];
  if (items.length > MAX_LIST_ITEMS || (typeof value === 'string' && value.length > MAX_TEXT_CHARS)) {
    throw new Error('A step of its plan is too large.');
  }
  for (const item of items) checkShape(item, depth + 1);
}

/** Throws unless the text is a plan of a size that a link may hold. */
export function restorePlan({ json, figures, summary }: StoredPlan): Plan {
  checkShape(JSON.parse(json), 0);
  const plan = readPlanJson(json);
  const steps = listSteps(plan.root);
  if (steps.length > MAX_STEPS) throw new Error(`Its plan has over ${formatCount(MAX_STEPS)} steps.`);
  if (steps.flatMap(({ read }) => read?.pruning ?? []).length > MAX_INDEXES) {
    throw new Error(`Its plan has over ${formatCount(MAX_INDEXES)} indexes.`);
  }
  const root = mapSteps(plan.root, (step) => ({ ...step, figures: figures?.[step.id] ?? undefined }));
  return { ...plan, root, summary };
}
