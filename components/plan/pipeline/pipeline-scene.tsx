import { useEffect, useMemo, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Box, Layout, Point } from '@/lib/plan/layout/geometry';
import { wrapText } from '@/lib/plan/layout/text';
import type { Folded } from '@/lib/plan/pipeline/fold';
import { overlap } from '@/lib/plan/pipeline/frames';
import { neighbour } from '@/lib/plan/pipeline/navigate';
import { ribbonPath } from '@/lib/plan/pipeline/ribbon';
import { familyOf } from '@/lib/plan/steps';
import graphStyles from '../graph.module.css';
import { TYPEFACES, type Measures } from '../typefaces';
import { ProcessorNode, type ProcessorLabel } from './processor-node';
import styles from './scene.module.css';
import { useDrawnArea } from './use-drawn-area';
import type { PipelineState } from './use-pipeline';

/** A picture of more nodes is drawn only around the view. */
const MAX_NODES_DRAWN_WHOLE = 400;
const LABEL_INDENT_PX = 7;

interface PipelineSceneProps {
  state: PipelineState;
  folded: Folded;
  labels: ProcessorLabel[];
  layout: Layout;
  measures: Measures;
  /** A position in `folded.nodes`. */
  selected?: number;
  drawsAll: boolean;
}

/** The frames of steps, the streams and the processors, in SVG. */
export function PipelineScene({
  state,
  folded,
  labels,
  layout,
  measures,
  selected,
  drawsAll,
}: PipelineSceneProps): ReactNode {
  const { survey, groupNames, selection, matches, query } = state;
  const root = useRef<SVGGElement>(null);
  const area = useDrawnArea(root);
  const culls = !drawsAll && labels.length > MAX_NODES_DRAWN_WHOLE;
  const isDrawn = (box: Box) => !culls || (area !== undefined && overlap(area, box));

  const streams = useMemo(() => {
    const paths = { plain: '', narrowing: '' };
    folded.links.forEach(({ to, streams }, link) => {
      const route = layout.routes[link]!;
      if (culls && !(area && overlap(area, boundsOf(route)))) return;
      paths[survey.narrowings.has(folded.nodes[to]!.stage) ? 'narrowing' : 'plain'] += ribbonPath(route, streams);
    });
    return paths;
  }, [folded, layout, survey, culls, area]);

  const movesFocus = useRef(false);
  useEffect(() => {
    if (movesFocus.current) root.current!.querySelector<SVGGElement>('[tabindex="0"]')?.focus({ preventScroll: true });
    movesFocus.current = false;
  }, [selected, layout]);

  function nodeAt({ target }: KeyboardEvent | MouseEvent): number | undefined {
    const position = (target as Element).closest<SVGGElement>('[data-node]')?.dataset.node;
    return position === undefined ? undefined : Number(position);
  }
  function onClick(event: MouseEvent): void {
    const node = folded.nodes[nodeAt(event) ?? -1];
    if (!node) return;
    state.select(node);
    if ((event.target as Element).closest('[data-toggle]')) state.toggle(node.stage);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const position = nodeAt(event);
    if (position === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter' || event.key === ' ') {
      if (position === selected) state.toggle(folded.nodes[position]!.stage);
      else state.select(folded.nodes[position]);
    } else if (event.key.startsWith('Arrow')) {
      state.select(folded.nodes[neighbour(folded, layout.boxes, position, event.key) ?? position]);
    } else {
      return;
    }
    movesFocus.current = true;
    event.preventDefault();
  }

  const found = new Set(matches);
  const tabStop = selected ?? 0;
  return (
    <g ref={root} onClick={onClick} onKeyDown={onKeyDown}>
      {layout.frames?.map((frame, index) => {
        if (!isDrawn(frame)) return null;
        const { x, y, width, height, group } = frame;
        const type = survey.pipeline.groups[group]!.stepType;
        const room = width - 2 * LABEL_INDENT_PX;
        const name = measures.note(groupNames[group]!) <= room ? groupNames[group]! : type;
        return (
          <g
            key={index}
            data-step-frame={type}
            aria-hidden
            className={cx(
              graphStyles.node,
              graphStyles[familyOf(type)],
              styles.frame,
              selection?.stage.group === group && styles.current,
            )}
            onClick={() => state.select({ stage: survey.stages.find((stage) => stage.group === group)! })}
          >
            <title>{groupNames[group]}</title>
            <rect {...{ x, y, width, height }} rx={9} />
            <text style={TYPEFACES.note} x={x + LABEL_INDENT_PX} y={y + 13}>
              {wrapText(name, room, 1, measures.note)[0]}
            </text>
          </g>
        );
      })}
      <g className={cx(styles.streams, survey.pipeline.wiring === 'inferred' && styles.inferred)}>
        <path d={streams.plain} />
        <path d={streams.narrowing} className={styles.narrowingStreams} />
      </g>
      {labels.map((label, position) => {
        const box = layout.boxes[position]!;
        return (
          (position === tabStop || isDrawn(box)) && (
            <ProcessorNode
              key={label.node.key}
              {...{ label, box, position }}
              isSelected={position === selected}
              isTabStop={position === tabStop}
              isDimmed={query.trim() !== '' && !found.has(label.node.stage.id)}
            />
          )
        );
      })}
    </g>
  );
}

function boundsOf(route: Point[]): Box {
  const [xs, ys] = [route.map(({ x }) => x), route.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
