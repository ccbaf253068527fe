import { Maximize, Minus, Plus } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import type { Layout } from '@/lib/plan/layout/geometry';
import styles from './canvas.module.css';
import { useZoom } from './use-zoom';

const ZOOM_STEP = 1.3;
const PAN_STEP_PX = 80;

interface CanvasProps {
  /** The picture's accessible name. */
  label: string;
  /** A few words in the corner, such as "12 steps". */
  caption: string;
  layout: Layout;
  /** SVG, in the layout's coordinates. */
  children: ReactNode;
}

/** A surface that zooms, pans and fits by mouse, touch and keyboard. */
export function Canvas({ label, caption, layout, children }: CanvasProps): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  const { zoomBy, panBy, fit } = useZoom(svg, scene, layout);
  const zoomIn = () => zoomBy(ZOOM_STEP);
  const zoomOut = () => zoomBy(1 / ZOOM_STEP);

  const keys: Record<string, () => void> = {
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': fit,
    ArrowLeft: () => panBy(-PAN_STEP_PX, 0),
    ArrowRight: () => panBy(PAN_STEP_PX, 0),
    ArrowUp: () => panBy(0, -PAN_STEP_PX),
    ArrowDown: () => panBy(0, PAN_STEP_PX),
  };
  function onKeyDown(event: KeyboardEvent): void {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  return (
    <>
      <svg ref={svg} className={styles.surface} role="group" aria-label={label} tabIndex={0} onKeyDown={onKeyDown}>
        <g ref={scene}>{children}</g>
      </svg>
      <div className={styles.controls}>
        <span className={styles.caption}>{caption}</span>
        <IconButton size="sm" label="Zoom out" shortcut="-" onClick={zoomOut}>
          <Minus />
        </IconButton>
        <IconButton size="sm" label="Zoom in" shortcut="=" onClick={zoomIn}>
          <Plus />
        </IconButton>
        <IconButton size="sm" label="Fit to view" shortcut="0" onClick={fit}>
          <Maximize />
        </IconButton>
      </div>
    </>
  );
}
