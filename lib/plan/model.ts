/**
 * The one model that every reader produces and every view, metric and finding consumes. It is plain data, so it
 * survives `postMessage` and JSON. An absent optional field means that the output did not say, never "none" or 0.
 * Expressions keep the engine's spelling; `readableExpression` turns them into SQL.
 */

/** A quantity with its provenance, so that a guess can never be shown as a measurement. */
export type Figure =
  /** Observed while the query ran. EXPLAIN ANALYZE prints "272.15 thousand", which is `rounded`. */
  | { kind: 'measured'; value: number; rounded: boolean }
  /** The planner's expectation: EXPLAIN ESTIMATE, or a join's "Result rows". */
  | { kind: 'estimated'; value: number }
  | { kind: 'missing' };

/** A value as the engine printed it: text from the text forms, any JSON from `json=1`. */
export type FieldValue = string | number | boolean | null | FieldValue[] | { [name: string]: FieldValue };

export interface Plan {
  /** The step that yields the result. */
  root: Step;
  /** The input ended early, so steps or fields may be lacking. */
  cutOff: boolean;
  /** Figures for the whole query; present once it has been run. */
  summary?: RunSummary;
}

export interface Step {
  /** The step's position in a parent-first walk of its plan, from 0. */
  id: number;
  /** `Node Id`, such as "Join_24": `step_uniq_id` in system.processors_profile_log. JSON only, from 24.11. */
  engineId?: string;
  /** The engine's name, such as "ReadFromMergeTree". The set is open. */
  type: string;
  /** The engine's remark, such as "preliminary LIMIT". */
  description?: string;
  /** The steps that feed this one. A join has its left side first. */
  children: Step[];
  /** The columns that leave the step (`header=1`). */
  header?: Column[];
  /** Present on the steps that read a table or another source. */
  read?: TableRead;
  /** Present on Join and FilledJoin. */
  join?: Join;
  /** The condition of a Filter or TotalsHaving. A read's own is `read.prewhere`. */
  filter?: string;
  /** What rows are grouped, made distinct, limited or partitioned by; for ArrayJoin, the arrays. */
  keys?: string[];
  /** The aggregate or window functions computed, such as "sum(amount)". */
  functions?: string[];
  /** The order that a Sorting or Window step yields. */
  sort?: Sort;
  /** The most rows that pass: of a Limit, of a Sorting that keeps the top only, or for each key of a LimitBy. */
  limit?: number;
  /** The rows skipped first. */
  offset?: number;
  /** What the step did or is expected to do. */
  figures?: StepFigures;
  /** Every field under the engine's own label, the unknown ones too, apart from the child steps. */
  fields: Record<string, FieldValue>;
}

export interface Column {
  name: string;
  /** The text tree's "Output:" lists names alone. */
  type?: string;
}

export interface TableRead {
  /** "database.table". When a projection serves the read, the engine names that instead. */
  table?: string;
  /** The projection that is read in place of the table. */
  projection?: string;
  /** "Default", "InOrder" or "InReverseOrder". */
  readType?: string;
  /** Rows are merged as they are read (FINAL). */
  final?: boolean;
  /** Parts left to read after all pruning. */
  parts?: number;
  /** Granules left to read after all pruning. */
  granules?: number;
  /** The condition applied before the other columns are read. */
  prewhere?: string;
  /** The funnel, in the order applied; empty without `indexes=1`. */
  pruning: PruningStage[];
  /** The projections that the planner reports having weighed (`projections=1`). */
  projections: ProjectionCandidate[];
}

export interface PruningStage {
  kind: 'min-max' | 'partition' | 'primary-key' | 'skip' | 'other';
  /** The engine's label, whose spelling varies by version: "MinMax", "Min-Max". */
  type: string;
  /** A skip index's name. */
  name?: string;
  /** A skip index's definition, such as "minmax GRANULARITY 1". */
  description?: string;
  /** The key expressions that the condition uses. */
  keys: string[];
  /** The condition as the index sees it; "true" when it can use none of the filter. */
  condition?: string;
  /** "binary search" or "generic exclusion search". */
  searchAlgorithm?: string;
  parts?: Narrowing;
  granules?: Narrowing;
}

/** How many entered a stage of pruning, and how many it kept. */
export interface Narrowing {
  before: number;
  after: number;
}

export interface ProjectionCandidate {
  name: string;
  /** The planner's sentence on why it was or was not used. */
  verdict?: string;
  /** The condition as the projection's key sees it. */
  condition?: string;
  /** Parts that reading it would take. */
  parts?: number;
  /** Granules (marks) that reading it would take. */
  granules?: number;
  /** Rows that reading it would take. */
  rows?: number;
}

export interface Join {
  /** In upper case: "INNER", "LEFT", "CROSS". */
  kind?: string;
  /** In upper case: "ALL", "ANY", "SEMI", "ANTI", "ASOF". */
  strictness?: string;
  /** Such as "SpillingHashJoin(HashJoin)". */
  algorithm?: string;
  /** The ON condition. */
  condition?: string;
  /** The text tree's "orders[278612] ⋈ customers[1000]", left side first. */
  sides?: [JoinSide, JoinSide];
}

export interface JoinSide {
  /** A table or alias. */
  name: string;
  rows: Figure;
}

export interface Sort {
  keys: SortKey[];
  /** The leading keys by which the input is in order already; empty for a full sort. */
  presorted: SortKey[];
}

export interface SortKey {
  expression: string;
  descending: boolean;
}

export interface StepFigures {
  rowsIn: Figure;
  rowsOut: Figure;
  bytesIn: Figure;
  bytesOut: Figure;
  /** The step's own time over all its stages, without its children's. */
  timeMs: Figure;
  /** Most steps have one, unnamed; a join has "build" and "probe". */
  stages: Stage[];
}

export interface Stage {
  name?: string;
  timeMs: Figure;
  /** The mean number of threads at work: 1.46 in "parallelism 1.46/2". */
  parallelism: Figure;
  /** The most that could have been: 2 in "parallelism 1.46/2". */
  maxParallelism?: number;
  /** The spread of time over the stage's processors (`processors=1`). */
  processors?: { count: number; minMs: number; medianMs: number; maxMs: number; sumMs: number };
}

export interface RunSummary {
  /** Planning and execution together. */
  timeMs: Figure;
  planningMs: Figure;
  executionMs: Figure;
  readRows: Figure;
  readBytes: Figure;
  peakMemoryBytes: Figure;
}

export interface Pipeline {
  /** Indexed by `Processor.id`. */
  processors: Processor[];
  edges: PipelineEdge[];
  /** Indexed by `StepGroup.id`. Empty for `graph=1, compact=0`, which names no steps. */
  groups: StepGroup[];
  /** DOT states the edges. The text form's indentation is not the wiring, so edges from it are `inferred`. */
  wiring: 'exact' | 'inferred';
  /** The input ended early, so processors or edges may be lacking. */
  cutOff: boolean;
}

export interface Processor {
  /** The position in `Pipeline.processors`. */
  id: number;
  /** Such as "Resize_12": `processor_uniq_id` in system.processors_profile_log. */
  engineId?: string;
  /** Without number or arguments: "MergeTreeSelect". */
  name: string;
  /** The arguments: "pool: ReadPool, algorithm: Thread". */
  detail?: string;
  /** How many like processors this stands for: the N of "× N", else 1. */
  count: number;
  /** The ports of each, where the text form prints "4 → 1". */
  ports?: { inputs: number; outputs: number };
  /** The `StepGroup.id` of its step. Some processors belong to none. */
  group?: number;
}

export interface PipelineEdge {
  /** The `Processor.id` that yields the rows. */
  from: number;
  /** The `Processor.id` that takes them. */
  to: number;
  /** How many parallel streams this stands for. */
  count: number;
  /** The columns that it carries, a line each as the engine prints them (`header=1`). */
  header?: string[];
}

/** The processors that one plan step made. */
export interface StepGroup {
  /** The position in `Pipeline.groups`. */
  id: number;
  /** The `Step.type`. Several groups may share one. */
  stepType: string;
}

/** A row of EXPLAIN ESTIMATE: what the query is expected to read of one table. */
export interface TableEstimate {
  /** "database.table" */
  table: string;
  parts: number;
  rows: number;
  granules: number;
}

/** EXPLAIN WHATIF: what a read would take with each hypothetical index. */
export interface WhatIf {
  /** The read with the indexes that exist. */
  baseline: { table: string; parts?: number; granules?: number; bytes: Figure };
  indexes: HypotheticalIndex[];
}

export interface HypotheticalIndex {
  name: string;
  /** Such as "minmax". */
  type: string;
  /** The engine's word, such as "applicable". */
  status: string;
  /** Granules left to read with it. */
  granules: Figure;
  /** Bytes left to read with it. */
  bytes: Figure;
  /** Every field under the engine's own label. */
  fields: Record<string, FieldValue>;
}

/** A node of EXPLAIN AST or EXPLAIN QUERY TREE. */
export interface SyntaxNode {
  /** The node's line, without its indentation. */
  label: string;
  children: SyntaxNode[];
}
