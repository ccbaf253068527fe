/** Disks, the policies that order them, and how each table is spread over them. */
import { groups, sum } from 'd3';
import { ArrowRight, Cloud, HardDrive } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { Row } from '@/lib/engine/select';
import { formatBytes, formatCount } from '@/lib/format';
import { HOST_COLUMN } from '@/lib/system/cluster';
import { readable } from '@/lib/system/readable';
import { diskKind, diskUsage, volumeTier } from '@/lib/system/views/disks';
import { Bar, seriesColor } from './bar';
import styles from './storage.module.css';
import shared from './views.module.css';

const NEARLY_FULL_SHARE = 0.9;
const TABLES_AT_A_TIME = 15;

export function Disks({ rows }: { rows: Row[] }): ReactNode {
  return (
    <ul className={styles.disks}>
      {rows.map((row, index) => {
        const usage = diskUsage(row);
        const share = usage ? usage.usedBytes / usage.totalBytes : 0;
        return (
          <li key={index}>
            <h3>
              {row.is_remote === '1' ? <Cloud /> : <HardDrive />}
              {row.name}
              <span className={styles.tag}>{diskKind(row)}</span>
              {row.is_broken === '1' && <span className={shared.alarm}>broken</span>}
              {usage && <span className={styles.share}>{Math.round(share * 100)}% full</span>}
            </h3>
            <Bar share={share} color={share >= NEARLY_FULL_SHARE ? 'var(--danger)' : undefined} />
            <p>
              {usage
                ? `${formatBytes(usage.usedBytes)} of ${formatBytes(usage.totalBytes)} used, ${formatBytes(usage.totalBytes - usage.usedBytes)} free`
                : 'No size limit is reported'}
            </p>
            <code title={row.path ?? ''}>{[row[HOST_COLUMN], row.path].filter(Boolean).join(':')}</code>
          </li>
        );
      })}
    </ul>
  );
}

export function Policies({ rows }: { rows: Row[] }): ReactNode {
  const policies = groups(
    rows,
    (row) => [row[HOST_COLUMN], row.policy_name].filter(Boolean).join(': '),
    (row) => row.volume_name,
  );
  return (
    <dl className={styles.policies}>
      {policies.map(([policy, volumes]) => (
        <div key={policy}>
          <dt>{policy}</dt>
          <dd>
            {volumes.map(([volume, disks], index) => {
              const tier = volumeTier(index, volumes.length);
              const { max_data_part_size: maxPart, move_factor: moveFactor } = disks[0]!;
              const moves = index < volumes.length - 1 && Number(moveFactor) > 0;
              return [
                index > 0 && <ArrowRight key="arrow" />,
                <div key="volume" className={styles.volume} data-tier={tier}>
                  <strong>{volume}</strong> {tier && <span className={styles.tag}>{tier}</span>}
                  <p>Disks: {[...new Set(disks.map(({ disk }) => disk))].join(', ')}</p>
                  {Number(maxPart) > 0 && <p>Parts up to {readable(maxPart!, 'bytes')}</p>}
                  {moves && <p>Moves parts on below {readable(moveFactor!, 'fraction')} free</p>}
                </div>,
              ];
            })}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Placement({ rows }: { rows: Row[] }): ReactNode {
  const [limit, setLimit] = useState(TABLES_AT_A_TIME);
  const bytesOf = (some: Row[]): number => sum(some, (row) => Number(row.disk_bytes));
  const disks = groups(rows, (row) => row.disk!).sort(([a], [b]) => a.localeCompare(b));
  const tables = groups(rows, (row) => `${row.database}.${row.table}`).sort(([, a], [, b]) => bytesOf(b) - bytesOf(a));
  return (
    <div className={styles.placement} tabIndex={0}>
      <table aria-label="Tables by disk">
        <thead>
          <tr>
            <th>table</th>
            <th>size</th>
            {disks.map(([disk], index) => (
              <th key={disk} className={styles.figure}>
                <i style={{ background: seriesColor(index) }} /> {disk}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {tables.slice(0, limit).map(([table, own]) => {
            const sizes = disks.map(([disk]) => bytesOf(own.filter((row) => row.disk === disk)));
            return (
              <tr key={table}>
                <th scope="row">{table}</th>
                <td className={styles.spread}>
                  <span aria-hidden style={{ width: `${(100 * bytesOf(own)) / bytesOf(tables[0]![1])}%` }}>
                    {sizes.map(
                      (bytes, index) =>
                        bytes > 0 && <i key={index} style={{ flexGrow: bytes, background: seriesColor(index) }} />,
                    )}
                  </span>
                </td>
                {sizes.map((bytes, index) => (
                  <td key={index} className={styles.figure}>
                    {bytes > 0 ? formatBytes(bytes) : '–'}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {tables.length > limit && (
        <Button variant="ghost" size="sm" onClick={() => setLimit(limit * 4)}>
          Show more ({formatCount(tables.length - limit)} left)
        </Button>
      )}
    </div>
  );
}
