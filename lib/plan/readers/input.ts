import { formatCount } from '@/lib/format';

export const MAX_INPUT_CHARACTERS = 20_000_000;
export const MAX_INPUT_LINES = 500_000;
/** Keeps every recursive walk of a plan well inside the call stack. */
export const MAX_PLAN_DEPTH = 1_000;

/** The only error that a reader throws. Its message is written for the user. */
export class PlanReadError extends Error {
  override name = 'PlanReadError';
}

export function checkSize(text: string): void {
  if (text.length > MAX_INPUT_CHARACTERS) {
    throw new PlanReadError(`This plan is longer than the limit of ${formatCount(MAX_INPUT_CHARACTERS)} characters.`);
  }
}

export function checkLineCount(count: number): void {
  if (count > MAX_INPUT_LINES) {
    throw new PlanReadError(`This plan is longer than the limit of ${formatCount(MAX_INPUT_LINES)} lines.`);
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_PLAN_DEPTH) {
    throw new PlanReadError(`This plan is deeper than the limit of ${formatCount(MAX_PLAN_DEPTH)} steps.`);
  }
}
