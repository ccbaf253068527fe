import { useMemo, useSyncExternalStore, type PointerEvent, type ReactNode } from 'react';
import type { Layout } from '@/lib/plan/layout/geometry';
import styles from './canvas.module.css';
import type { ZoomControls } from './use-zoom';

const MAX_WIDTH_PX = 132;
const MAX_HEIGHT_PX = 88;
/** A very long, thin picture is stretched to this, so that it can still be pointed at. */
const MIN_SIDE_PX = 36;

/** The whole picture in small, while some of it is out of view. Pressing or dragging moves the view there. */
export function Minimap({ layout, camera }: { layout: Layout; camera: ZoomControls }): ReactNode {
  const view = useSyncExternalStore(camera.watch, camera.view);
  const scale = Math.min(MAX_WIDTH_PX / layout.width, MAX_HEIGHT_PX / layout.height);
  const width = Math.max(MIN_SIDE_PX, layout.width * scale);
  const height = Math.max(MIN_SIDE_PX, layout.height * scale);
  const [across, down] = [width / layout.width, height / layout.height];
  const boxes = useMemo(
    () =>
      layout.boxes
        .map((box) => {
          const [w, h] = [Math.max(box.width * across, 0.5), Math.max(box.height * down, 0.5)];
          return `M${box.x * across},${box.y * down}h${w}v${h}h${-w}z`;
        })
        .join(''),
    [layout, across, down],
  );
  if (!view || layout.boxes.length === 0) return null;
  const [right, bottom] = [view.x + view.width, view.y + view.height];
  if (view.x <= 0 && view.y <= 0 && right >= layout.width && bottom >= layout.height) return null;

  function moveTo(event: PointerEvent<SVGSVGElement>): void {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const within = (value: number, most: number) => Math.max(0, Math.min(most, value));
    camera.centreOn({ x: within(event.clientX - left, width) / across, y: within(event.clientY - top, height) / down });
  }
  return (
    <div className={styles.minimap} data-minimap aria-hidden>
      <svg
        width={width}
        height={height}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          moveTo(event);
        }}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && moveTo(event)}
      >
        <path d={boxes} />
        <rect x={view.x * across} y={view.y * down} width={view.width * across} height={view.height * down} />
      </svg>
    </div>
  );
}
