/** The way in for the output of any EXPLAIN, straight from an engine or as a person copied it. */
import type { Pipeline, Plan, SyntaxNode, TableEstimate, WhatIf } from './model';
import { readEstimate, startsEstimate } from './readers/estimate';
import { checkSize, PlanReadError } from './readers/input';
import { readPipelineDot, startsPipelineDot } from './readers/pipeline-dot';
import { readPipelineText, startsPipelineText } from './readers/pipeline-text';
import { readPlanJson, startsPlanJson } from './readers/plan-json';
import { readPlanText, startsPlanText } from './readers/plan-text';
import { readSyntaxTree, startsAst, startsQueryTree } from './readers/syntax-tree';
import { startsWithQuery, unwrap } from './readers/unwrap';
import { readWhatIf, startsWhatIf } from './readers/whatif';

export type ExplainOutput =
  | { kind: 'plan'; plan: Plan }
  | { kind: 'pipeline'; pipeline: Pipeline }
  | { kind: 'estimate'; tables: TableEstimate[] }
  | { kind: 'whatif'; whatIf: WhatIf }
  | { kind: 'tree'; form: 'ast' | 'query-tree'; roots: SyntaxNode[] }
  | { kind: 'syntax'; sql: string };

/** The word after EXPLAIN. ANALYZE is a `plan`. */
export type ExplainForm = 'plan' | 'pipeline' | 'estimate' | 'whatif' | 'ast' | 'query-tree' | 'syntax';

interface Reader {
  form: ExplainForm;
  /** Whether this reader's text begins at the line. */
  starts(lines: string[], index: number): boolean;
  read(text: string): ExplainOutput;
}

/** A form's first reader also takes text that none recognises, when the caller names that form. */
const READERS: Reader[] = [
  { form: 'ast', starts: startsAst, read: (text) => ({ kind: 'tree', form: 'ast', roots: readSyntaxTree(text) }) },
  {
    form: 'query-tree',
    starts: startsQueryTree,
    read: (text) => ({ kind: 'tree', form: 'query-tree', roots: readSyntaxTree(text) }),
  },
  { form: 'whatif', starts: startsWhatIf, read: (text) => ({ kind: 'whatif', whatIf: readWhatIf(text) }) },
  { form: 'plan', starts: startsPlanText, read: (text) => ({ kind: 'plan', plan: readPlanText(text) }) },
  { form: 'plan', starts: startsPlanJson, read: (text) => ({ kind: 'plan', plan: readPlanJson(text) }) },
  {
    form: 'pipeline',
    starts: startsPipelineText,
    read: (text) => ({ kind: 'pipeline', pipeline: readPipelineText(text) }),
  },
  {
    form: 'pipeline',
    starts: startsPipelineDot,
    read: (text) => ({ kind: 'pipeline', pipeline: readPipelineDot(text) }),
  },
  { form: 'estimate', starts: startsEstimate, read: (text) => ({ kind: 'estimate', tables: readEstimate(text) }) },
  // SQL from EXPLAIN SYNTAX cannot be told from a query pasted by mistake.
  { form: 'syntax', starts: () => false, read: (text) => ({ kind: 'syntax', sql: text.trim() }) },
];

/** Throws `PlanReadError`, and nothing else, for text that is no plan or is too large. */
export function readExplain(text: string, { form }: { form?: ExplainForm } = {}): ExplainOutput {
  checkSize(text);
  const lines = unwrap(text);
  const readers = READERS.filter((reader) => !form || reader.form === form);
  for (let index = 0; index < lines.length; index++) {
    const reader = readers.find(({ starts }) => starts(lines, index));
    if (reader) return reader.read(lines.slice(index).join('\n'));
  }
  if (form) return readers[0]!.read(lines.join('\n'));
  throw new PlanReadError(whyNoPlan(text, lines));
}

function whyNoPlan(text: string, lines: string[]): string {
  if (!text.trim()) return 'There is nothing to read. Paste the output of EXPLAIN.';
  if (text.includes('DB::Exception'))
    return 'This is an error from ClickHouse, not a plan. Mend the query, then paste the output of EXPLAIN.';
  if (startsWithQuery(lines))
    return 'This is a query, not its plan. Run it with EXPLAIN in front, and paste the output of EXPLAIN.';
  return 'This text is not a ClickHouse plan. Paste the output of EXPLAIN, such as PLAN, ANALYZE or PIPELINE.';
}
