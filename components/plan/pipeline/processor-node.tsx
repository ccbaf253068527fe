import { memo, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Box, Size } from '@/lib/plan/layout/geometry';
import { wrapText } from '@/lib/plan/layout/text';
import type { FoldedNode } from '@/lib/plan/pipeline/fold';
import { shortName } from '@/lib/plan/pipeline/glossary';
import { describeNarrowing } from '@/lib/plan/pipeline/narrowings';
import { describeStage, type Survey } from '@/lib/plan/pipeline/survey';
import { familyOf } from '@/lib/plan/steps';
import graphStyles from '../graph.module.css';
import { TYPEFACES, type Measures } from '../typefaces';
import styles from './scene.module.css';

const HEIGHT_PX = 36;
const PADDING_PX = 8;
const MAX_NAME_WIDTH_PX = 220;
const TOGGLE_PX = 18;
/** Keeps the first line of a step's frame readable above a short name. */
const FRAME_OVERHANG_PX = 2;

/** A node's two lines of text, and the room that they take. */
export interface ProcessorLabel extends Size {
  node: FoldedNode;
  name: string;
  note: string;
  description: string;
  isNarrowing: boolean;
}

export function layOutProcessor(node: FoldedNode, survey: Survey, measure: Measures): ProcessorLabel {
  const { stage, lane } = node;
  const { count, streamsIn, streamsOut } = stage;
  const isNarrowing = survey.narrowings.has(stage);
  const changesStreams = count === 1 && streamsIn > 0 && streamsOut > 0 && streamsIn + streamsOut > 2;
  const notes = [
    lane === undefined ? count > 1 && `× ${count}` : `${lane + 1} of ${count}`,
    isNarrowing ? describeNarrowing(stage) : changesStreams && `${streamsIn} → ${streamsOut}`,
  ];
  const note = notes.filter(Boolean).join(', ');
  const [name = ''] = wrapText(shortName(stage.name), MAX_NAME_WIDTH_PX, 1, measure.name);
  const stepType = survey.pipeline.groups[stage.group ?? -1]?.stepType ?? '';
  const width = Math.max(
    measure.name(name) + 2 * PADDING_PX,
    measure.note(note) + 2 * PADDING_PX + (stage.members.length > 1 ? TOGGLE_PX : 0),
    Math.min(MAX_NAME_WIDTH_PX, measure.note(stepType) + FRAME_OVERHANG_PX),
  );
  return { node, name, note, description: describeStage(stage, survey, lane), isNarrowing, width, height: HEIGHT_PX };
}

interface ProcessorNodeProps {
  label: ProcessorLabel;
  box: Box;
  /** Read back from `data-node` by the scene, which handles every node's events. */
  position: number;
  isSelected: boolean;
  isTabStop: boolean;
  isDimmed: boolean;
}

/** One processor, or a pile of like ones. */
export const ProcessorNode = memo(function ProcessorNode(props: ProcessorNodeProps): ReactNode {
  const { label, box, position, isSelected, isTabStop, isDimmed } = props;
  const { stage, lane } = label.node;
  const { width, height } = box;
  const canToggle = stage.members.length > 1;
  const isPile = lane === undefined && stage.count > 1;
  return (
    <g
      data-processor={stage.name}
      data-node={position}
      role="button"
      aria-current={isSelected || undefined}
      aria-expanded={canToggle ? lane !== undefined : undefined}
      tabIndex={isTabStop ? 0 : -1}
      className={cx(
        graphStyles.node,
        graphStyles[familyOf(stage.name)],
        styles.processor,
        label.isNarrowing && styles.narrowing,
        isSelected && styles.selected,
        isDimmed && styles.dimmed,
      )}
      transform={`translate(${box.x},${box.y})`}
    >
      <title>{label.description}</title>
      {isPile && <rect className={styles.box} x={3} y={3.5} width={width - 6} height={height} rx={6} />}
      <rect className={styles.box} width={width} height={height} rx={6} />
      <text className={styles.name} style={TYPEFACES.name} x={PADDING_PX} y={label.note ? 15.5 : 22}>
        {label.name}
      </text>
      {label.note && (
        <text className={styles.note} style={TYPEFACES.note} x={PADDING_PX} y={29}>
          {label.note}
        </text>
      )}
      {canToggle && !lane && (
        <g
          data-toggle
          className={styles.toggle}
          transform={`translate(${width - TOGGLE_PX - 1},${height - TOGGLE_PX - 1})`}
        >
          <rect width={TOGGLE_PX} height={TOGGLE_PX} rx={5} />
          <path d={isPile ? 'M5.5,9h7M9,5.5v7' : 'M5.5,9h7'} />
        </g>
      )}
    </g>
  );
});
