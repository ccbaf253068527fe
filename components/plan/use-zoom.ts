import { select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3';
import { useLayoutEffect, useMemo, type RefObject } from 'react';
import type { Box, Point, Size } from '@/lib/plan/layout/geometry';
import {
  fitCamera,
  followingCamera,
  openingCamera,
  revealingCamera,
  visibleBox,
  type Camera,
  type Picture,
} from '@/lib/plan/layout/viewport';

const MIN_SCALE = 0.2;
const MAX_SCALE = 3;
const WHEEL_LINE_PX = 16;
/** A pinch sends many small wheel steps, a mouse a few of 100 px or more. Capping them suits both. */
const MAX_WHEEL_ZOOM_PX = 30;
const DOUBLINGS_PER_WHEEL_PX = 0.012;
/** A hand that moves less than this between press and release meant to click. */
const CLICK_DISTANCE_PX = 4;

export interface ZoomControls {
  zoomBy(factor: number): void;
  /** Moves the view by screen pixels. */
  panBy(x: number, y: number): void;
  centreOn(point: Point): void;
  fit(): void;
  /** The part of the picture that is in view. */
  view: () => Box | undefined;
  watch: (onChange: () => void) => () => void;
}

/**
 * Lets the user move `scene` within `svg`: drag or wheel pans, pinch or Ctrl+wheel zooms. D3 writes the transform
 * itself, so React draws nothing meanwhile. Until the user moves it, the picture follows the viewport's size; from then
 * on it keeps the user's scale and place through every new layout.
 */
export function useZoom(
  svg: RefObject<SVGSVGElement | null>,
  scene: RefObject<SVGGElement | null>,
  { layout, nodeKeys, reveal }: Picture,
): ZoomControls {
  const camera = useMemo(() => createCamera(svg, scene), [svg, scene]);
  useLayoutEffect(() => camera.attach(), [camera]);
  useLayoutEffect(() => camera.show({ layout, nodeKeys, reveal }), [camera, layout, nodeKeys, reveal]);
  return camera;
}

function createCamera(
  svg: RefObject<SVGSVGElement | null>,
  scene: RefObject<SVGGElement | null>,
): ZoomControls & { attach(): () => void; show(picture: Picture): void } {
  const surface = () => select(svg.current!);
  const watchers = new Set<() => void>();
  let framing: typeof openingCamera | undefined = openingCamera;
  let picture: Picture | undefined;
  let view: Box | undefined;

  const behaviour = zoom<SVGSVGElement, unknown>()
    .clickDistance(CLICK_DISTANCE_PX)
    .filter((event: MouseEvent) => (event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button))
    .wheelDelta((event) => {
      const pixels = Math.min(Math.abs(inPixels(event, event.deltaY)), MAX_WHEEL_ZOOM_PX);
      return -Math.sign(event.deltaY) * pixels * DOUBLINGS_PER_WHEEL_PX;
    })
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) framing = undefined;
      if (!svg.current) return;
      scene.current?.setAttribute('transform', transform.toString());
      view = visibleBox(current(), viewport());
      for (const watcher of watchers) watcher();
    });

  function viewport(): Size {
    return { width: svg.current?.clientWidth ?? 0, height: svg.current?.clientHeight ?? 0 };
  }

  function current(): Camera {
    const { x, y, k } = zoomTransform(svg.current!);
    return { x, y, scale: k };
  }

  function moveTo({ x, y, scale }: Camera): void {
    surface().call(behaviour.transform, zoomIdentity.translate(x, y).scale(scale));
  }

  function frame(): void {
    const room = viewport();
    if (!picture || !room.width || !room.height) return;
    behaviour.scaleExtent([Math.min(MIN_SCALE, fitCamera(picture.layout, room).scale), MAX_SCALE]);
    moveTo(framing ? framing(picture.layout, room) : current());
  }

  function reveal(): void {
    const box = picture?.reveal === undefined ? undefined : picture.layout.boxes[picture.reveal];
    if (!box || !viewport().width) return;
    const from = current();
    const to = revealingCamera(from, box, viewport());
    if (to === from) return;
    framing = undefined;
    moveTo(to);
  }

  function panBy(x: number, y: number): void {
    framing = undefined;
    const { scale } = current();
    surface().call(behaviour.translateBy, -x / scale, -y / scale);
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
    view: () => view,
    watch(onChange) {
      watchers.add(onChange);
      return () => watchers.delete(onChange);
    },
    zoomBy(factor) {
      framing = undefined;
      surface().call(behaviour.scaleBy, factor);
    },
    centreOn({ x, y }) {
      framing = undefined;
      surface().call(behaviour.translateTo, x, y);
    },
    fit() {
      framing = fitCamera;
      frame();
    },
    show(next) {
      const before = picture;
      picture = next;
      if (before?.layout !== next.layout) {
        if (before && !framing) moveTo(followingCamera(current(), viewport(), before, next));
        frame();
      }
      if (framing || revealedKey(before) !== revealedKey(next)) reveal();
    },
    attach() {
      const attached = surface().call(behaviour).on('dblclick.zoom', null).on('wheel.pan', onWheel, { passive: false });
      const observer = new ResizeObserver(() => {
        // A panel that opens for the selected node must not cover it.
        const box = picture?.layout.boxes[picture.reveal ?? -1];
        const wasInView = box && (!view || (box.x < view.x + view.width && box.x + box.width > view.x));
        frame();
        if (wasInView) reveal();
      });
      observer.observe(svg.current!);
      return () => {
        observer.disconnect();
        attached.on('.zoom', null).on('.pan', null);
      };
    },
  };
}

function revealedKey(picture?: Picture): string | number | undefined {
  return picture?.reveal === undefined ? undefined : (picture.nodeKeys?.[picture.reveal] ?? picture.reveal);
}

function inPixels(event: WheelEvent, delta: number): number {
  return event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? delta : delta * WHEEL_LINE_PX;
}
