import { formatCount, plural } from '@/lib/format';
import type { Size } from '@/lib/plan/layout/geometry';
import { wrapText, type Measure } from '@/lib/plan/layout/text';
import type { Step } from '@/lib/plan/model';
import { describeKept, describeStep, nameStage, summarizeStep } from '@/lib/plan/step-summary';
import type { Measures } from '../typefaces';

export const PADDING_PX = 10;
export const HEADING_HEIGHT_PX = 28;
export const HEADING_INDENT_PX = 30;
export const LINE_HEIGHT_PX = 15;
const GAP_PX = 8;
const FOOT_PX = 6;
const MIN_WIDTH_PX = 148;
const MAX_WIDTH_PX = 272;
/** Reads and joins matter most, and a comparison with a date or a join's algorithm should fit on one line. */
const MAX_KEY_CARD_WIDTH_PX = 316;
const MIN_FUNNEL_WIDTH_PX = 236;
const MAX_STAGE_NAME_PX = 104;
/** A long remark is cut rather than allowed to widen a card beyond this. */
const MAX_REMARK_PX = 124;
const MAX_FACT_LINES = 2;
/** More than fills the widest card, so a huge literal is never measured whole. */
const MAX_MEASURED_CHARACTERS = 100;

/** A step's texts, fitted and placed. Each `top` counts from the card's top edge. */
export interface Card extends Size {
  step: Step;
  /** Everything on the card, uncut. */
  fullText: string;
  /** Beside the title: the kind of join, or the engine's remark on a step with nothing else to say. */
  remark?: { text: string; left: number };
  /** The lines under the title that name what is read. */
  source: string[];
  time?: string;
  facts: { label: string; lines: string[]; top: number }[];
  /** Where the facts' values start. */
  valueLeft: number;
  funnel?: Funnel;
}

export interface Funnel {
  top: number;
  granules: string;
  parts: string;
  barLeft: number;
  barWidth: number;
  /** Where the column of granules ends. */
  granulesRight: number;
  /** The shares are of all the table's granules. */
  stages: { name: string; granules: string; parts: string; shareBefore: number; shareAfter: number }[];
}

export function layOutCard(step: Step, time: string | undefined, measure: Measures): Card {
  const summary = summarizeStep(step);
  const { subtitle = '', granules, parts } = summary;
  const hasRemark = !step.read && (step.join || summary.facts.length === 0);
  const remark = hasRemark ? wrapText(subtitle, MAX_REMARK_PX, 1, measure.note)[0] : undefined;
  const remarkLeft = HEADING_INDENT_PX + measure.title(step.type) + GAP_PX;
  const labels = summary.facts.map(({ label }) => label);
  const valueLeft = PADDING_PX + widest(labels, measure.note) + GAP_PX;
  const granulesText = granules ? describeKept(granules, 'granule') : '';
  const partsText = parts ? describeKept(parts, 'part') : '';

  const wanted = Math.max(
    step.read ? PADDING_PX + measure.code(subtitle) : 0,
    ...summary.facts.map(({ value }) => valueLeft + measure.code(value.slice(0, MAX_MEASURED_CHARACTERS))),
  );
  const width = Math.max(
    granules ? MIN_FUNNEL_WIDTH_PX : MIN_WIDTH_PX,
    Math.min(step.read || step.join ? MAX_KEY_CARD_WIDTH_PX : MAX_WIDTH_PX, wanted + PADDING_PX),
    remarkLeft + (remark ? measure.note(remark) + GAP_PX : 0) + (time ? measure.name(time) + GAP_PX : 0) + GAP_PX / 2,
    measure.name(granulesText) + measure.note(partsText) + 3 * PADDING_PX,
  );

  const source = step.read ? wrapText(subtitle, width - 2 * PADDING_PX, MAX_FACT_LINES, measure.code) : [];
  let height = HEADING_HEIGHT_PX - 2 + source.length * LINE_HEIGHT_PX;
  const facts = summary.facts.map(({ label, value }) => {
    const lines = wrapText(value, width - valueLeft - PADDING_PX, MAX_FACT_LINES, measure.code);
    const top = height;
    height += lines.length * LINE_HEIGHT_PX;
    return { label, lines, top };
  });
  height = facts.length + source.length > 0 ? height + FOOT_PX : HEADING_HEIGHT_PX;

  const funnel = granules && {
    ...layOutStages(step, granules.before, width, measure),
    top: height,
    granules: granulesText,
    parts: partsText,
  };
  if (funnel) height += (funnel.stages.length + 1) * LINE_HEIGHT_PX + FOOT_PX + GAP_PX;
  const fullText = describeStep(step).join('\n');
  return {
    step,
    width,
    height,
    fullText,
    source,
    time,
    facts,
    valueLeft,
    funnel,
    remark: remark ? { text: remark, left: remarkLeft } : undefined,
  };
}

function layOutStages(
  step: Step,
  total: number,
  width: number,
  measure: Measures,
): Omit<Funnel, 'top' | 'granules' | 'parts'> {
  const share = (granules = 0) => (total > 0 ? Math.min(1, granules / total) : 0);
  const stages = step.read!.pruning.map((stage) => ({
    name: wrapText(nameStage(stage), MAX_STAGE_NAME_PX, 1, measure.note)[0] ?? '',
    granules: stage.granules ? formatCount(stage.granules.after) : '?',
    parts: stage.parts ? plural(stage.parts.after, 'part') : '',
    shareBefore: share(stage.granules?.before),
    shareAfter: share(stage.granules?.after),
  }));
  const column = (name: 'name' | 'granules' | 'parts') =>
    widest(
      stages.map((stage) => stage[name]),
      measure.note,
    ) + GAP_PX;
  const barLeft = PADDING_PX + column('name');
  const granulesRight = width - PADDING_PX - column('parts');
  return { stages, barLeft, granulesRight, barWidth: Math.max(0, granulesRight - column('granules') - barLeft) };
}

function widest(texts: string[], measure: Measure): number {
  return Math.max(0, ...texts.map(measure));
}
