import { curveBumpX, curveBumpY, line } from 'd3';
import type { ReactNode } from 'react';
import type { Flow, Point } from '@/lib/plan/layout/geometry';
import styles from './graph.module.css';

const trace = () =>
  line<Point>(
    (point) => point.x,
    (point) => point.y,
  ).digits(1);
const CURVES = { right: trace().curve(curveBumpX), down: trace().curve(curveBumpY) };
const ARROWHEADS = { right: 'm-5,-3.5l4,3.5l-4,3.5', down: 'm-3.5,-5l3.5,4l3.5,-4' };

/** A stream of rows. Its arrowhead is part of the same path, which halves the elements of a large pipeline. */
export function Link({ route, flow }: { route: Point[]; flow: Flow }): ReactNode {
  return <path className={styles.link} d={CURVES[flow](route) + ARROWHEADS[flow]} />;
}
