/**
 * Reads the text of EXPLAIN PLAN and EXPLAIN ANALYZE: the indented form, and the box-drawn tree of 26.7.
 *
 * The tree marks each step with a branch. The indented form does not, so there a step is guessed to be a capitalised
 * word, alone or with a remark in brackets, at most one level below the step before it and outside "Indexes:".
 */
import type { Plan, Step } from '../model';
import { familyOf } from '../steps';
import { readRunSummary } from './analyze-text';
import { checkDepth, checkSize, PlanReadError } from './input';
import { indentOf } from './lines';
import { readStepText } from './step-text';

const STEP = /^([A-Z][a-z]\w*)(?: \((.*))?$/;
const LEVEL_COLUMNS = 2;
/** How far below an unknown first step a known one is looked for. */
const LOOKAHEAD_LINES = 50;

interface Line {
  column: number;
  text: string;
  /** "├" promises a sibling, "└" is the last child. */
  branch?: string;
}

interface Draft extends Line {
  step: Step;
  details: string[];
}

function toLine(raw: string): Line {
  const column = raw.search(/[^│ ]|$/);
  const branch = /^[├└]──/.exec(raw.slice(column, column + 3))?.[0];
  if (!branch) return { column, text: raw.slice(column).trimEnd() };
  return { column: column + branch.length, text: raw.slice(column + branch.length).trim(), branch: branch[0] };
}

/** Whether a plan begins at this line. A lone word may be prose or a column's name, so it takes more than that. */
export function startsPlanText(lines: string[], index: number): boolean {
  const first = toLine(lines[index]!);
  if (first.text === 'Query summary:') return true;
  if (first.text.startsWith('Output:') && lines[index + 1]?.trim() === '')
    return STEP.test(lines[index + 2]?.trim() ?? '');
  const [, type, remark] = STEP.exec(first.text) ?? [];
  if (!type) return false;
  if (type.startsWith('ReadFrom') || (remark !== undefined && familyOf(type) !== 'other')) return true;
  for (const raw of lines.slice(index + 1, index + LOOKAHEAD_LINES)) {
    const line = toLine(raw);
    const next = STEP.exec(line.text)?.[1];
    if (!line.text || (next && line.column <= first.column)) return false;
    if (next && (line.branch || familyOf(next) !== 'other')) return true;
  }
  return false;
}

export function readPlanText(text: string): Plan {
  checkSize(text);
  const lines = text.split('\n').map(toLine);
  const isTree = lines.some((line) => line.branch);
  const preamble: string[] = [];
  const drafts: Draft[] = [];
  /** The latest step and its ancestors. */
  const path: Draft[] = [];
  let inIndexes = false;

  for (const line of lines.filter((line) => line.text)) {
    const [root, latest] = [path[0], path.at(-1)];
    const match = STEP.exec(line.text);
    if (latest && line.column <= latest.column) inIndexes = line.text === 'Indexes:';
    const isChild = () =>
      isTree ? line.branch : !inIndexes && line.column > root!.column && line.column <= latest!.column + LEVEL_COLUMNS;
    if (line.branch ? !line.text : !match || (latest && !isChild())) {
      (latest?.details ?? preamble).push(' '.repeat(line.column) + line.text);
      continue;
    }
    while (path.length > 1 && path.at(-1)!.column >= line.column) path.pop();
    const description = match?.[2]?.replace(/\)$/, '');
    const step: Step = { id: drafts.length, type: match?.[1] ?? line.text, description, children: [], fields: {} };
    path.at(-1)?.step.children.push(step);
    drafts.push({ ...line, step, details: [] });
    checkDepth(path.push(drafts.at(-1)!));
  }

  const root = drafts[0]?.step;
  if (!root) throw new PlanReadError('This plan ends before its first step.');
  for (const { step, details } of drafts) Object.assign(step, readStepText(step, details));
  const output = preamble.find((line) => line.startsWith('Output:', indentOf(line)));
  if (output) root.fields['Query output'] = output.trim().slice('Output:'.length).trim();
  return {
    root,
    cutOff: path.some(({ step, branch }) => branch === '├' || lacksInput(step)),
    summary: readRunSummary(preamble),
  };
}

/** Text has no end mark. A cut shows as a step with fewer inputs than it needs, or with half a name. */
function lacksInput({ type, children }: Step): boolean {
  if (type === 'Join') return children.length < 2;
  if (children.length > 0 || /^CreatingSet$|Lookup$/.test(type)) return false;
  return (
    !['read', 'other'].includes(familyOf(type)) ||
    ['Expression', 'ReadFromMergeTree'].some((name) => name !== type && name.startsWith(type))
  );
}
