import { useLayoutEffect, useState, type RefObject } from 'react';

/** The element's width in pixels, known before the first paint. A right `guessPx` saves rendering twice. */
export function useWidth(ref: RefObject<HTMLElement | null>, guessPx: number = 0): number {
  const [widthPx, setWidthPx] = useState(guessPx);
  useLayoutEffect(() => {
    const element = ref.current!;
    setWidthPx(element.clientWidth);
    const observer = new ResizeObserver(() => setWidthPx(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return widthPx;
}
