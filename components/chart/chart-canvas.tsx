import { least } from 'd3';
import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type Ref,
} from 'react';
import type { Chart } from '@/lib/chart/model';
import type { TableResult } from '@/lib/result/table-result';
import { ChartTip } from './chart-tip';
import styles from './chart.module.css';
import { draw, type Spot } from './draw';
import { chartTitle, layOutLegend } from './legend';

/** Along a series the pointer chooses by x, and its height only settles which series. */
const HEIGHT_WEIGHT = 0.05;

interface ChartCanvasProps {
  chart: Chart;
  result: TableResult;
  width: number;
  height: number;
  /** The picture, without what the pointer adds to it. */
  ref: Ref<SVGSVGElement>;
}

export function ChartCanvas({ chart, result, width, height, ref }: ChartCanvasProps): ReactNode {
  const legend = useMemo(() => layOutLegend(chart, width), [chart, width]);
  const drawing = useMemo(() => draw(chart, width, height, legend.heightPx), [chart, width, height, legend]);
  const marks = useRef<SVGGElement>(null);
  useLayoutEffect(() => void marks.current!.replaceChildren(...drawing.nodes), [drawing]);

  const [chosen, setChosen] = useState<Spot>();
  const { spots, frame } = drawing;
  const active = chosen && spots.includes(chosen) ? chosen : undefined;
  const isSingle = chart.kind === 'scatter' || chart.kind === 'heatmap';
  const alongside = (spot: Spot): Spot[] =>
    chart.series.flatMap((_, series) =>
      series === spot.series
        ? spot
        : (spots.find((other) => other.series === series && other.point.x === spot.point.x) ?? []),
    );
  const shown = !active ? [] : isSingle ? [active] : alongside(active);

  const point = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const weight = isSingle ? 1 : HEIGHT_WEIGHT;
    setChosen(
      least(spots, ({ left, top }) => Math.hypot(clientX - box.left - left, (clientY - box.top - top) * weight)),
    );
  };
  const step = (event: KeyboardEvent): void => {
    const own = spots.filter(({ series }) => series === (active ?? spots[0])?.series);
    const at = active ? own.indexOf(active) : -1;
    const across = (by: number): Spot | undefined => {
      const others = spots.filter(({ series }) => series === (active?.series ?? -by) + by);
      return least(others, ({ left }) => Math.abs(left - (active?.left ?? 0)));
    };
    const moves: Record<string, () => Spot | undefined> = {
      ArrowRight: () => own[at + 1] ?? active,
      ArrowLeft: () => own[at - 1] ?? active,
      ArrowDown: () => across(1) ?? active,
      ArrowUp: () => across(-1) ?? active,
      Home: () => own[0],
      End: () => own.at(-1),
      Escape: () => undefined,
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    setChosen(move());
  };

  return (
    <>
      <svg
        ref={ref}
        className={styles.picture}
        width={width}
        height={height}
        role="img"
        aria-label={`${chart.kind} chart of ${chartTitle(chart)} over ${chart.x.title}`}
        tabIndex={0}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setChosen(undefined)}
        onKeyDown={step}
        onBlur={() => setChosen(undefined)}
      >
        {legend.node}
        <g ref={marks} aria-hidden fill="currentColor" textAnchor="middle" />
      </svg>
      <svg className={styles.pointer} width={width} height={height} aria-hidden>
        {active && !isSingle && <line x1={active.left} x2={active.left} y1={frame.top} y2={frame.bottom} />}
        {shown.map(({ series, left, top, color }) => (
          <circle key={series} cx={left} cy={top} r={4.5} fill={color} />
        ))}
      </svg>
      <div aria-live="polite">
        {active && (
          <ChartTip chart={chart} result={result} active={active} spots={shown} width={width} height={height} />
        )}
      </div>
    </>
  );
}
