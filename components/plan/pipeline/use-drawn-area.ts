import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Box } from '@/lib/plan/layout/geometry';

/** The area changes in steps of this size, and reaches one step beyond the view, so that panning seldom redraws. */
const TILE_PX = 400;

/** The part of the picture that is worth drawing, for a group that lies directly in the canvas's moving scene. */
export function useDrawnArea(group: RefObject<SVGGElement | null>): Box | undefined {
  const [area, setArea] = useState<Box>();
  useLayoutEffect(() => {
    const element = group.current!;
    const svg = element.ownerSVGElement!;
    function measure(): void {
      const matrix = element.getCTM();
      if (!matrix) return;
      const snap = (pixels: number) => Math.floor(pixels / matrix.a / TILE_PX) * TILE_PX;
      const [x, y] = [snap(-matrix.e) - TILE_PX, snap(-matrix.f) - TILE_PX];
      const next = { x, y, width: snap(svg.clientWidth) + 4 * TILE_PX, height: snap(svg.clientHeight) + 4 * TILE_PX };
      setArea((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
    }
    const moves = new MutationObserver(measure);
    const resizes = new ResizeObserver(measure);
    moves.observe(element.parentNode!, { attributeFilter: ['transform'] });
    resizes.observe(svg);
    return () => {
      moves.disconnect();
      resizes.disconnect();
    };
  }, [group]);
  return area;
}
