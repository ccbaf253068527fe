import { errorMessage } from '@/lib/engine/errors';
import type { Comparison } from '@/lib/plan/compare/comparison';
import type { Plan } from '@/lib/plan/model';
import { readExplain, type ExplainOutput } from '@/lib/plan/read-explain';

export type Pasted = ExplainOutput | { kind: 'comparison'; comparison: Comparison };

/** A blank second text means no comparison. An error names the text at fault. */
export function readPasted(first: string, second: string): Pasted {
  if (!second.trim()) return readExplain(first);
  const [before, after] = [readPlan(first, 'First plan'), readPlan(second, 'Second plan')];
  return { kind: 'comparison', comparison: { before: { plan: before }, after: { plan: after } } };
}

function readPlan(text: string, name: string): Plan {
  try {
    const output = readExplain(text);
    if (output.kind === 'plan') return output.plan;
    throw new Error('Only the output of EXPLAIN PLAN or EXPLAIN ANALYZE can be compared.');
  } catch (cause) {
    throw new Error(`${name}: ${errorMessage(cause)}`, { cause });
  }
}
