import type { Plan, Step } from '../model';
import type { FactsByTable } from '../table-facts';
import type { Finding } from './finding';

/** A pure judgement of one step. It stays silent when it lacks what it needs to be sure. */
export interface Rule {
  id: string;
  /** What it looks for, as the list of checks shows it. */
  looksFor: string;
  /** What it cannot work without: figures from a run, or the system tables. */
  needs?: 'run' | 'table-facts';
  /** The ids of more general rules, whose finding on the same step this one replaces. */
  replaces?: string[];
  check(step: Step, context: Context): Omit<Finding, 'rule' | 'stepId'> | undefined;
}

export interface Context {
  plan: Plan;
  facts: FactsByTable;
  /** The step that each step feeds. */
  parents: ReadonlyMap<Step, Step>;
}
