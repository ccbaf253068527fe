import { formatCount, plural } from '@/lib/format';
import type { Size } from '@/lib/plan/layout/geometry';
import { wrapText } from '@/lib/plan/layout/text';
import type { Narrowing, Step } from '@/lib/plan/model';
import { summarizeStep, type StepSummary } from '@/lib/plan/step-summary';
import type { Measures } from '../typefaces';

export const PADDING_PX = 11;
export const HEADING_HEIGHT_PX = 46;
export const HEADING_INDENT_PX = 45;
export const LINE_HEIGHT_PX = 16;
const MARK_PX = 22;
const MIN_WIDTH_PX = 120;
const MAX_WIDTH_PX = 256;
/** A read's condition matters most, and a comparison with a date should fit on one line. */
const MAX_READ_WIDTH_PX = 300;
/** A long remark is cut rather than allowed to widen a card beyond this. A table's name may take the full width. */
const REMARK_WIDTH_PX = 120;
const LABEL_GAP_PX = 8;
const FACT_GAP_PX = 3;
const MAX_FACT_LINES = 4;
const PRUNING_HEIGHT_PX = 42;

/** A step's texts, fitted and placed. Each `top` counts from the card's top edge. */
export interface Card extends Size {
  step: Step;
  /** An Expression only renames and computes columns, and is half of most plans, so it is drawn as a small mark. */
  isMark: boolean;
  /** Everything on the card, uncut. */
  fullText: string;
  subtitle?: string;
  facts: { label: string; lines: string[]; top: number }[];
  /** Where the facts' values start. */
  valueLeft: number;
  pruning?: { granules: string; parts: string; keptShare: number; top: number };
}

export function layOutCard(step: Step, measure: Measures): Card {
  const summary = summarizeStep(step);
  const card = { step, fullText: describe(step, summary), facts: [], valueLeft: 0 };
  if (step.type === 'Expression') return { ...card, isMark: true, width: MARK_PX, height: MARK_PX };

  const { subtitle = '', granules, parts } = summary;
  const valueLeft = PADDING_PX + Math.max(0, ...summary.facts.map(({ label }) => measure.note(label))) + LABEL_GAP_PX;
  const granulesText = granules ? describeKept(granules, 'granule') : '';
  const partsText = parts ? describeKept(parts, 'part') : '';
  const subtitleWidth = step.read ? measure.code(subtitle) : Math.min(REMARK_WIDTH_PX, measure.note(subtitle));
  const wanted = Math.max(
    HEADING_INDENT_PX + subtitleWidth,
    ...summary.facts.map(({ value }) => valueLeft + measure.code(value)),
  );
  const width = Math.max(
    MIN_WIDTH_PX,
    Math.min(step.read ? MAX_READ_WIDTH_PX : MAX_WIDTH_PX, wanted + PADDING_PX),
    HEADING_INDENT_PX + measure.title(step.type) + PADDING_PX,
    measure.name(granulesText) + measure.note(partsText) + 3 * PADDING_PX,
  );

  let height = HEADING_HEIGHT_PX;
  const facts = summary.facts.map(({ label, value }, index) => {
    const lines = wrapText(value, width - valueLeft - PADDING_PX, MAX_FACT_LINES, measure.code);
    const top = height + (index === 0 ? LABEL_GAP_PX : FACT_GAP_PX);
    height = top + lines.length * LINE_HEIGHT_PX;
    return { label, lines, top };
  });
  if (facts.length > 0) height += LABEL_GAP_PX;

  const pruning = granules && {
    granules: granulesText,
    parts: partsText,
    keptShare: granules.before > 0 ? Math.min(1, granules.after / granules.before) : 0,
    top: height,
  };
  return {
    ...card,
    isMark: false,
    width,
    height: height + (pruning ? PRUNING_HEIGHT_PX : 0),
    subtitle: wrapText(subtitle, width - HEADING_INDENT_PX - PADDING_PX, 1, step.read ? measure.code : measure.note)[0],
    facts,
    valueLeft,
    pruning,
  };
}

function describeKept({ before, after }: Narrowing, unit: string): string {
  return `${formatCount(after)} of ${plural(before, unit)}`;
}

function describe(step: Step, { subtitle, facts, granules, parts }: StepSummary): string {
  const lines = [
    step.type,
    subtitle,
    ...facts.map(({ label, value }) => `${label}: ${value}`),
    granules && `reads ${describeKept(granules, 'granule')}`,
    parts && `reads ${describeKept(parts, 'part')}`,
  ];
  return lines.filter(Boolean).join('\n');
}
