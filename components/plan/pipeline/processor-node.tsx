import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Box, Size } from '@/lib/plan/layout/geometry';
import { wrapText } from '@/lib/plan/layout/text';
import type { Processor } from '@/lib/plan/model';
import { familyOf } from '@/lib/plan/steps';
import styles from '../graph.module.css';
import { TYPEFACES, type Measures } from '../typefaces';

const HEIGHT_PX = 38;
const PADDING_PX = 10;
const MAX_NOTE_WIDTH_PX = 150;

/** A processor's two lines of text, and the room that they take. */
export interface ProcessorLabel extends Size {
  processor: Processor;
  name: string;
  note?: string;
}

/** Most names end in "Transform". That word goes on the second line, so that the telling part stands out. */
export function layOutProcessor(processor: Processor, measure: Measures): ProcessorLabel {
  const name = processor.name.replace(/(?<=.)Transform$/, '');
  const notes = [processor.name.slice(name.length), processor.count > 1 && `× ${processor.count}`, processor.detail];
  const [note] = wrapText(notes.filter(Boolean).join(' '), MAX_NOTE_WIDTH_PX, 1, measure.note);
  const width = Math.max(measure.name(name), measure.note(note ?? '')) + 2 * PADDING_PX;
  return { processor, name, note, width, height: HEIGHT_PX };
}

export function ProcessorNode({ label, box }: { label: ProcessorLabel; box: Box }): ReactNode {
  const { processor, name, note } = label;
  return (
    <g
      data-processor={processor.name}
      role="img"
      className={cx(styles.node, styles.processor, styles[familyOf(processor.name)])}
      transform={`translate(${box.x},${box.y})`}
    >
      <title>{processor.detail ? `${processor.name}(${processor.detail})` : processor.name}</title>
      <rect className={styles.box} width={box.width} height={box.height} rx={7} />
      <text className={styles.text} style={TYPEFACES.name} x={PADDING_PX} y={note ? 16.5 : 23}>
        {name}
      </text>
      {note && (
        <text className={styles.muted} style={TYPEFACES.note} x={PADDING_PX} y={30}>
          {note}
        </text>
      )}
    </g>
  );
}
