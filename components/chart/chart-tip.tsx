import type { ReactNode } from 'react';
import type { Field } from '@/lib/chart/fields';
import type { Chart } from '@/lib/chart/model';
import { labelOf } from '@/lib/chart/read-columns';
import { plural } from '@/lib/format';
import type { TableResult } from '@/lib/result/table-result';
import styles from './chart.module.css';
import type { Spot } from './draw';

const OFFSET_PX = 14;
const MAX_VALUE_BYTES = 1000;
/** What a sum of Float64 values can be trusted to. */
const SUM_DIGITS = 15;

interface ChartTipProps {
  chart: Chart;
  result: TableResult;
  active: Spot;
  /** The active spot, and those of other series at its x. */
  spots: Spot[];
  width: number;
  height: number;
}

/** Values are read from the result, as text, and not from the rounded positions that are drawn. */
export function ChartTip({ chart, result, active, spots, width, height }: ChartTipProps): ReactNode {
  const raw = (row: number, { column }: Field): string => labelOf(result.cell(row, column, MAX_VALUE_BYTES).text);
  const valueOf = ({ series, point: { row, y, count } }: Spot): string => {
    const { field } = chart.series[series]!;
    if (!field) return plural(count, 'row');
    if (count === 1) return raw(row, field);
    return `${Number.isSafeInteger(y) ? y : `≈ ${Number(y.toPrecision(SUM_DIGITS))}`} (sum of ${plural(count, 'row')})`;
  };
  const place = {
    ...(active.left < width / 2 ? { left: active.left + OFFSET_PX } : { right: width - active.left + OFFSET_PX }),
    top: active.top,
    translate: `0 ${(-100 * active.top) / height}%`,
  };
  const { x, split, kind, series } = chart;
  const xText = x.field ? raw(active.point.row, x.field) : String(active.point.x);
  if (kind === 'scatter' || kind === 'heatmap') {
    const lines = [
      [x.field?.name ?? x.title, xText],
      ...(split ? [[split.name, raw(active.point.row, split)]] : []),
      [series[active.series]!.field?.name ?? chart.yTitle, valueOf(active)],
    ];
    return (
      <div role="tooltip" className={styles.tip} style={place}>
        {lines.map(([name, value], at) => (
          <div key={at} data-active={at === lines.length - 1 || undefined}>
            <span>{name}</span>
            <b>{value}</b>
          </div>
        ))}
      </div>
    );
  }
  return (
    <div role="tooltip" className={styles.tip} style={place}>
      <strong>{x.field ? xText : `row ${xText}`}</strong>
      {spots.map((spot) => (
        <div key={spot.series} data-active={spot === active || undefined}>
          <i style={{ background: spot.color }} />
          <span>{chart.series[spot.series]!.name}</span>
          <b>{valueOf(spot)}</b>
        </div>
      ))}
    </div>
  );
}
