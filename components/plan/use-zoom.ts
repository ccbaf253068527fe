import { select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3';
import { useLayoutEffect, useMemo, type RefObject } from 'react';
import type { Layout, Size } from '@/lib/plan/layout/geometry';
import { fitCamera, openingCamera, type Camera } from '@/lib/plan/layout/viewport';

const MIN_SCALE = 0.2;
const MAX_SCALE = 3;
const WHEEL_LINE_PX = 16;
/** A pinch sends many small wheel steps, a mouse a few of 100 px or more. Capping them suits both. */
const MAX_WHEEL_ZOOM_PX = 30;
const DOUBLINGS_PER_WHEEL_PX = 0.012;

export interface ZoomControls {
  zoomBy(factor: number): void;
  /** Moves the view by screen pixels. */
  panBy(x: number, y: number): void;
  fit(): void;
}

/**
 * Lets the user move `scene` within `svg`: drag or wheel pans, pinch or Ctrl+wheel zooms. D3 writes the transform
 * itself, so React draws nothing meanwhile. Until the user moves it, the picture follows the viewport's size.
 */
export function useZoom(
  svg: RefObject<SVGSVGElement | null>,
  scene: RefObject<SVGGElement | null>,
  layout: Layout,
): ZoomControls {
  const camera = useMemo(() => createCamera(svg, scene, layout), [svg, scene, layout]);
  useLayoutEffect(() => camera.attach(), [camera]);
  return camera;
}

function createCamera(
  svg: RefObject<SVGSVGElement | null>,
  scene: RefObject<SVGGElement | null>,
  layout: Layout,
): ZoomControls & { attach(): () => void } {
  const surface = () => select(svg.current!);
  let framing: ((layout: Layout, viewport: Size) => Camera) | undefined = openingCamera;

  const behaviour = zoom<SVGSVGElement, unknown>()
    .filter((event: MouseEvent) => (event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button))
    .wheelDelta((event) => {
      const pixels = Math.min(Math.abs(inPixels(event, event.deltaY)), MAX_WHEEL_ZOOM_PX);
      return -Math.sign(event.deltaY) * pixels * DOUBLINGS_PER_WHEEL_PX;
    })
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) framing = undefined;
      scene.current?.setAttribute('transform', transform.toString());
    });

  function frame(): void {
    const viewport = svg.current?.getBoundingClientRect();
    if (!viewport?.width || !viewport.height) return;
    behaviour.scaleExtent([Math.min(MIN_SCALE, fitCamera(layout, viewport).scale), MAX_SCALE]);
    if (!framing) return;
    const { x, y, scale } = framing(layout, viewport);
    surface().call(behaviour.transform, zoomIdentity.translate(x, y).scale(scale));
  }

  function panBy(x: number, y: number): void {
    framing = undefined;
    const { k } = zoomTransform(svg.current!);
    surface().call(behaviour.translateBy, -x / k, -y / k);
  }

  function onWheel(event: WheelEvent): void {
    // At the limits of zoom D3 lets the event through, and the browser would zoom the page.
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    const [x, y] = [inPixels(event, event.deltaX), inPixels(event, event.deltaY)];
    if (event.shiftKey) panBy(x || y, 0);
    else panBy(x, y);
  }

  return {
    panBy,
    zoomBy(factor) {
      framing = undefined;
      surface().call(behaviour.scaleBy, factor);
    },
    fit() {
      framing = fitCamera;
      frame();
    },
    attach() {
      const attached = surface().call(behaviour).on('wheel.pan', onWheel, { passive: false });
      const observer = new ResizeObserver(frame);
      observer.observe(svg.current!);
      frame();
      return () => {
        observer.disconnect();
        attached.on('.zoom', null).on('.pan', null);
      };
    },
  };
}

function inPixels(event: WheelEvent, delta: number): number {
  return event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? delta : delta * WHEEL_LINE_PX;
}
