import { startTransition, useEffect, useReducer } from 'react';
import type { QueryResult } from '@/lib/result/read-result';

/** Once the first screenful is there, more rows only move the scrollbar, and drawing would slow their arrival. */
const SCREENFUL_BYTES = 64 * 1024;
const LATER_ROWS_EVERY_MS = 400;

/** Renders the caller again as the result grows: at most once a frame, and less often once it is large. */
export function useResultUpdates(result: QueryResult): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  const wasLoading = result.state === 'loading';
  useEffect(() => {
    if (!wasLoading) return;
    let [frame, drawnAtMs, drawnBytes] = [0, 0, 0];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const draw = (): void => {
      frame ||= requestAnimationFrame(() => {
        clearTimeout(timer);
        [frame, timer, drawnAtMs, drawnBytes] = [0, undefined, performance.now(), result.byteLength];
        // In slices, since the engine and the network are busy on the same cores.
        if (result.state === 'loading') startTransition(render);
        else render();
      });
    };
    const onChange = (): void => {
      if (result.state !== 'loading' || drawnBytes < SCREENFUL_BYTES) draw();
      else timer ??= setTimeout(draw, drawnAtMs + LATER_ROWS_EVERY_MS - performance.now());
    };
    // Bytes may have come between the render and this effect.
    onChange();
    const unsubscribe = result.subscribe(onChange);
    return () => {
      unsubscribe();
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  }, [result, wasLoading]);
}
