/** What a rule has to say about one step. */
export interface Finding {
  /** The `Rule.id`. With `stepId`, it is unique among a plan's findings. */
  rule: string;
  /** The `Step.id` that it points to. */
  stepId: number;
  severity: Severity;
  title: string;
  evidence: Evidence[];
  /** Text in `backticks` is code. */
  remedy: string;
  /** SQL that carries out the remedy: whole statements, or a piece to put into the query. */
  fix?: { kind: 'statements' | 'fragment'; label: string; sql: string };
  /** A skip index may help this read, so "Try an index" is offered. */
  indexMayHelp?: boolean;
}

/** The most severe first. */
export const SEVERITIES = ['high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Evidence {
  label: string;
  value: string;
  isSql?: boolean;
  /** Measured in a run, or estimated. Absent for what the plan or the system tables state outright. */
  basis?: 'measured' | 'estimated';
}
