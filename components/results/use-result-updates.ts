import { useEffect, useReducer } from 'react';
import type { QueryResult } from '@/lib/result/read-result';

/** Renders the caller again as the result grows, at most once a frame. */
export function useResultUpdates(result: QueryResult): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  const wasLoading = result.state === 'loading';
  useEffect(() => {
    if (!wasLoading) return;
    let frame = 0;
    const schedule = (): void => {
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        render();
      });
    };
    // Bytes may have come between the render and this effect.
    schedule();
    const unsubscribe = result.subscribe(schedule);
    return () => {
      unsubscribe();
      cancelAnimationFrame(frame);
    };
  }, [result, wasLoading]);
}
