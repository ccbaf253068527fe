import { max, scaleBand, scaleLinear } from 'd3';
import { useState, type ReactNode } from 'react';
import { plural } from '@/lib/format';
import type { Bin } from '@/lib/result/profile';
import styles from './profile-panel.module.css';

const SIZE = { width: 320, height: 64 };
/** So that a bin with a few rows is not mistaken for an empty one. */
const MIN_BAR_HEIGHT = 1.5;

/** `textOf` gives the value in a row. */
export function Histogram({ bins, textOf }: { bins: Bin[]; textOf(row: number): string }): ReactNode {
  const [pointed, setPointed] = useState<Bin>();
  const x = scaleBand<number>([...bins.keys()], [0, SIZE.width]).paddingInner(0.12);
  const height = scaleLinear([0, max(bins, ({ count }) => count)!], [0, SIZE.height]);
  const describe = ({ count, values }: Bin): string => {
    if (!values) return 'No rows';
    const ends = new Set([textOf(values.min), textOf(values.max)]);
    return `${plural(count, 'row')}: ${[...ends].join(' to ')}`;
  };
  const filled = bins.flatMap(({ values }) => values ?? []);
  return (
    <figure className={styles.histogram}>
      <svg
        role="list"
        aria-label="Histogram"
        viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
        preserveAspectRatio="none"
        onPointerLeave={() => setPointed(undefined)}
      >
        {bins.map((bin, index) => {
          const barHeight = bin.count && Math.max(MIN_BAR_HEIGHT, height(bin.count));
          return (
            <g key={index} role="listitem" aria-label={describe(bin)} onPointerEnter={() => setPointed(bin)}>
              <rect x={x(index)} width={x.step()} height={SIZE.height} fill="transparent" />
              <rect x={x(index)} y={SIZE.height - barHeight} width={x.bandwidth()} height={barHeight} />
            </g>
          );
        })}
      </svg>
      <figcaption>
        {pointed ? (
          <span>{describe(pointed)}</span>
        ) : (
          <>
            <span>{textOf(filled[0]!.min)}</span> <span>{textOf(filled.at(-1)!.max)}</span>
          </>
        )}
      </figcaption>
    </figure>
  );
}
