import { area, line, max, min, scaleLinear } from 'd3';
import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { SearchField } from '@/components/ui/field';
import { formatCount } from '@/lib/format';
import { readable } from '@/lib/system/readable';
import type { Reading } from '@/lib/system/views/read';
import { addReading, rankSeries, unitOfSeries } from '@/lib/system/views/series';
import styles from './series-table.module.css';
import shared from './views.module.css';

const FIRST_ROWS = 10;
const MORE_ROWS = 50;
/** A line grows from the right until it has this many steps, and is squeezed after that. */
const MIN_STEPS = 10;
const [WIDTH_PX, HEIGHT_PX] = [150, 20];

function Sparkline({ points }: { points: number[] }): ReactNode {
  const x = (_: number, at: number): number =>
    WIDTH_PX - ((points.length - 1 - at) * WIDTH_PX) / Math.max(MIN_STEPS, points.length - 1);
  const y = scaleLinear([Math.min(0, min(points) ?? 0), max(points) || 1], [HEIGHT_PX - 1, 2]);
  return (
    <svg viewBox={`0 0 ${WIDTH_PX} ${HEIGHT_PX}`} preserveAspectRatio="none" className={styles.sparkline} aria-hidden>
      <path d={area(x, HEIGHT_PX, (point: number) => y(point))(points) ?? ''} className={styles.area} />
      <path d={line(x, (point: number) => y(point))(points) ?? ''} className={styles.line} />
    </svg>
  );
}

function figure(value: number, name: string): string {
  return readable(String(Math.abs(value) >= 100 ? Math.round(value) : +value.toFixed(2)), unitOfSeries(name));
}

interface SeriesTableProps {
  title: string;
  kind: 'counters' | 'gauges';
  reading: Reading;
  empty: string;
}

export function SeriesTable({ title, kind, reading: { data, atMs }, empty }: SeriesTableProps): ReactNode {
  const [set, setSet] = useState(() => addReading(undefined, data.rows, atMs, kind));
  if (set.atMs !== atMs) setSet(addReading(set, data.rows, atMs, kind));
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(FIRST_ROWS);
  const ranked = useMemo(() => rankSeries(set, kind), [set, kind]);
  if (ranked.length === 0) return <p className={shared.empty}>{empty}</p>;

  const needle = filter.trim().toLowerCase();
  const matches = ranked.filter(({ name, description }) => `${name} ${description}`.toLowerCase().includes(needle));
  return (
    <>
      <div className={shared.tools}>
        <SearchField
          label={`Filter ${title.toLowerCase()}`}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        {matches.length > limit && (
          <Button variant="ghost" size="sm" onClick={() => setLimit(limit + MORE_ROWS)}>
            Show more ({formatCount(matches.length - limit)} left)
          </Button>
        )}
      </div>
      <table aria-label={title} className={styles.table}>
        <thead>
          <tr>
            <th className={styles.name}>name</th>
            <th className={styles.trend}>trend</th>
            {kind === 'counters' && <th className={styles.figure}>rate</th>}
            <th className={styles.figure}>{kind === 'counters' ? 'total' : 'now'}</th>
            <th className={styles.about}>about</th>
          </tr>
        </thead>
        <tbody>
          {matches.slice(0, limit).map(({ name, host, description, value, points }) => (
            <tr key={`${host} ${name}`}>
              <th scope="row" title={`${name}\n${description}`}>
                {host && <span>{host} </span>}
                {name}
              </th>
              <td className={styles.trend}>
                <Sparkline points={points} />
              </td>
              {kind === 'counters' && (
                <td className={styles.figure}>{points.length > 0 ? `${figure(points.at(-1)!, name)}/s` : '…'}</td>
              )}
              <td className={styles.figure} title={String(value)}>
                {figure(value, name)}
              </td>
              <td className={styles.about} title={description}>
                {description}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {matches.length === 0 && <p className={shared.empty}>Nothing matches “{filter}”.</p>}
    </>
  );
}
