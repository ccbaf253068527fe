import { Download, Minus, Plus, Scan } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { exportPicture } from '@/components/ui/export-svg';
import { Menu } from '@/components/ui/menu';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import type { Picture } from '@/lib/plan/layout/viewport';
import styles from './canvas.module.css';
import { Minimap } from './minimap';
import { useZoom } from './use-zoom';

const ZOOM_STEP = 1.3;
const PAN_STEP_PX = 80;
/** Room for the labels and badges that stick out of nodes. */
const EXPORT_MARGIN_PX = 48;

export interface CanvasProps extends Picture {
  /** The picture's accessible name, and the name of its file. */
  label: string;
  /** A few words in the corner, such as "12 steps". */
  caption: string;
  /** A click that hit no node. */
  onBackgroundClick?: () => void;
  /** SVG, in the layout's coordinates. */
  children: ReactNode;
}

/** A surface that zooms, pans and fits by mouse, touch and keyboard, with a minimap and export. */
export function Canvas({
  label,
  caption,
  layout,
  nodeKeys,
  reveal,
  onBackgroundClick,
  children,
}: CanvasProps): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  const [saveError, setSaveError] = useState<string>();
  const camera = useZoom(svg, scene, { layout, nodeKeys, reveal });
  const { zoomBy, panBy, fit } = camera;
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
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  function save(format: 'svg' | 'png'): void {
    const margin = EXPORT_MARGIN_PX;
    const area = { x: -margin, y: -margin, width: layout.width + 2 * margin, height: layout.height + 2 * margin };
    exportPicture(scene.current!, area, format, label.toLowerCase().replaceAll(' ', '-')).then(
      () => setSaveError(undefined),
      (error: unknown) => setSaveError(errorMessage(error)),
    );
  }

  return (
    <>
      <svg
        ref={svg}
        className={styles.surface}
        role="group"
        aria-label={label}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={(event) => event.target === event.currentTarget && onBackgroundClick?.()}
      >
        <g ref={scene}>{children}</g>
      </svg>
      {saveError && (
        <div className={styles.failure}>
          <Notice tone="error">The picture could not be saved: {saveError}</Notice>
        </div>
      )}
      <Minimap layout={layout} camera={camera} />
      <div className={styles.controls}>
        <span className={styles.caption}>{caption}</span>
        <IconButton size="sm" label="Zoom out" shortcut="-" onClick={zoomOut}>
          <Minus />
        </IconButton>
        <IconButton size="sm" label="Zoom in" shortcut="=" onClick={zoomIn}>
          <Plus />
        </IconButton>
        <IconButton size="sm" label="Fit to view" shortcut="0" onClick={fit}>
          <Scan />
        </IconButton>
        <Menu
          align="end"
          items={[
            { label: 'Save as SVG', onSelect: () => save('svg') },
            { label: 'Save as PNG', onSelect: () => save('png') },
          ]}
        >
          <IconButton size="sm" label="Save the picture">
            <Download />
          </IconButton>
        </Menu>
      </div>
    </>
  );
}
