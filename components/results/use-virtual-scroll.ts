import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { MAX_TRACK_PX, rescale } from './scroll-scale';

/** One pixel of scrollbar moves a full-length track further than this, so anything less is a wheel, key or finger. */
const MAX_STEP_PX = 2500;
/** A fast wheel can exceed a step, and its scrolling trails its events by about this long. */
const WHEEL_TRAIL_MS = 250;

/** A grid is mostly as large as the one before it, and a right guess saves rendering twice. */
let lastSize = { width: 0, height: 0 };

export interface Viewport {
  /** In pixels of the content, which may be far taller than the track. */
  top: number;
  left: number;
  width: number;
  height: number;
}

export interface VirtualScroll {
  /** For the element that scrolls. */
  ref: RefObject<HTMLDivElement | null>;
  /** The height to give that element's child. */
  trackPx: number;
  viewport: Viewport;
  scrollTo(position: { top?: number; left?: number }): void;
}

/** Native scrolling over content of any height. The caller draws what `viewport` shows, in a sticky frame. */
export function useVirtualScroll(contentPx: number): VirtualScroll {
  const ref = useRef<HTMLDivElement>(null);
  const [viewport, setViewport] = useState<Viewport>({ top: 0, left: 0, ...lastSize });
  const position = useRef({ top: 0, scrollTop: 0, contentPx, wheelAt: -Infinity });
  const [controls] = useState(() => {
    const ranges = (element: HTMLElement): { content: number; track: number } => ({
      content: Math.max(0, position.current.contentPx - element.clientHeight),
      track: Math.max(0, Math.min(position.current.contentPx, MAX_TRACK_PX) - element.clientHeight),
    });
    const publish = (element: HTMLElement): void => {
      const { scrollLeft: left, clientWidth: width, clientHeight: height } = element;
      const { top } = position.current;
      lastSize = { width, height };
      setViewport((old) =>
        old.top === top && old.left === left && old.width === width && old.height === height
          ? old
          : { top, left, width, height },
      );
    };
    /** Moves the content, and the scrollbar to match. */
    const place = (element: HTMLElement, top: number): void => {
      const { content, track } = ranges(element);
      position.current.top = Math.round(Math.min(content, Math.max(0, top)));
      const scrollTop = rescale(position.current.top, content, track);
      // Assigning it stops a smooth scroll in its tracks, so leave it when it is right.
      if (Math.abs(scrollTop - element.scrollTop) >= 1) element.scrollTop = scrollTop;
      position.current.scrollTop = element.scrollTop;
      publish(element);
    };
    /** Moves the content after the browser has scrolled. */
    const follow = (element: HTMLElement): void => {
      const { content, track } = ranges(element);
      const { scrollTop } = element;
      const step = scrollTop - position.current.scrollTop;
      const isStep = Math.abs(step) < MAX_STEP_PX || performance.now() - position.current.wheelAt < WHEEL_TRAIL_MS;
      const isInside = content > track && scrollTop > 0 && scrollTop < track - 1;
      const top = isStep && isInside ? position.current.top + step : rescale(scrollTop, track, content);
      Object.assign(position.current, { top: Math.round(Math.min(content, Math.max(0, top))), scrollTop });
      publish(element);
    };
    const settle = (element: HTMLElement): void => {
      if (element.scrollTop !== position.current.scrollTop) follow(element);
      place(element, position.current.top);
    };
    return { place, follow, settle };
  });

  useLayoutEffect(() => {
    position.current.contentPx = contentPx;
    controls.settle(ref.current!);
  }, [contentPx, controls]);

  useLayoutEffect(() => {
    const element = ref.current!;
    const listening = new AbortController();
    const options = { passive: true, signal: listening.signal };
    element.addEventListener('scroll', () => flushSync(() => controls.follow(element)), options);
    element.addEventListener('scrollend', () => controls.settle(element), options);
    element.addEventListener('wheel', () => (position.current.wheelAt = performance.now()), options);
    const observer = new ResizeObserver(() => controls.settle(element));
    observer.observe(element);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, [controls]);

  return {
    ref,
    trackPx: Math.min(contentPx, MAX_TRACK_PX),
    viewport,
    scrollTo({ top = position.current.top, left }) {
      if (left !== undefined) ref.current!.scrollLeft = left;
      controls.place(ref.current!, top);
    },
  };
}
