import { Pause, Play, RotateCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Segmented } from '@/components/ui/segmented';
import { SYSTEM_VIEWS } from '@/lib/system/views/views';
import { ViewSection } from './view-section';
import styles from './views.module.css';

/** In seconds. */
const WINDOWS = [
  { value: '900', label: '15 min' },
  { value: '3600', label: '1 hour' },
  { value: '86400', label: '24 hours' },
  { value: '604800', label: '7 days' },
];

/** The answer to one question. With `cluster`, its sections read all replicas. */
export function SystemView({ id, cluster }: { id: string; cluster?: string }): ReactNode {
  const [timeWindow, setTimeWindow] = useState('86400');
  const [paused, setPaused] = useState(false);
  const [refreshCount, setRefreshCount] = useState(0);
  const view = SYSTEM_VIEWS.find((candidate) => candidate.id === id);
  if (!view) return null;

  const scope = { cluster, windowSeconds: Number(timeWindow) };
  return (
    <div className={styles.view}>
      <div className={styles.toolbar}>
        <p>{view.summary}</p>
        {view.windowed && (
          <Segmented label="Time window" value={timeWindow} onChange={setTimeWindow} options={WINDOWS} />
        )}
        <div className={styles.buttons}>
          {view.sections.some(({ refreshMs }) => refreshMs) && (
            <Button size="sm" onClick={() => setPaused(!paused)}>
              {paused ? <Play /> : <Pause />}
              {paused ? 'Resume' : 'Pause'}
            </Button>
          )}
          <Button size="sm" onClick={() => setRefreshCount(refreshCount + 1)}>
            <RotateCw />
            Refresh
          </Button>
        </div>
      </div>
      {view.sections.map((section) => (
        <ViewSection key={JSON.stringify([id, cluster, section.title])} {...{ section, scope, paused, refreshCount }} />
      ))}
    </div>
  );
}
