import { Columns2, Pin, PinOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Tooltip } from '@/components/ui/tooltip';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import styles from './compare.module.css';
import { passingFocus } from './pass-focus';
import { compareWith, setPin, usePin } from './pin';

const LiveComparison = viewOnDemand(async () => (await import('./live-comparison')).LiveComparison);
const PinnedStrip = viewOnDemand(async () => (await import('./pinned-strip')).PinnedStrip);

interface CompareProps {
  target: ExplainTarget;
  plan: Plan;
}

/** For the plan's toolbar: Pin, and Compare once another plan is shown. */
export function CompareButtons({ target, plan }: CompareProps): ReactNode {
  const pin = usePin((state) => state.pin);
  if (!pin) {
    return (
      <Tooltip label="Keep this plan, to compare it with the next one">
        <Button size="sm" {...passingFocus('pin', 'unpin', () => setPin({ target, plan }))}>
          <Pin />
          Pin
        </Button>
      </Tooltip>
    );
  }
  return (
    <>
      {pin.target !== target && (
        <Button size="sm" {...passingFocus('compare', 'close', () => compareWith(target))}>
          <Columns2 />
          Compare
        </Button>
      )}
      <IconButton size="sm" label="Unpin" {...passingFocus('unpin', 'pin', () => setPin(undefined))}>
        <PinOff />
      </IconButton>
    </>
  );
}

/** Shows the comparison with the pinned plan in place of its children, while one is open. */
export function ComparePane({ target, plan, children }: CompareProps & { children: ReactNode }): ReactNode {
  const { pin, comparedWith } = usePin();
  return (
    <div className={styles.pane}>
      {pin && comparedWith === target ? <LiveComparison pin={pin} target={target} plan={plan} /> : children}
      {pin?.target === target && <PinnedStrip pin={pin} />}
    </div>
  );
}
