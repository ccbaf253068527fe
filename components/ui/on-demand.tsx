/**
 * Components whose code is fetched when they are first shown. React's own `lazy` keeps a failed fetch for the life of
 * the page, and Suspense holds a component back for 300 ms even if its code is there sooner.
 */
import { CloudOff } from 'lucide-react';
import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Button } from './button';
import { Dialog, DialogActions } from './dialog';
import { EmptyState } from './empty-state';

const TITLE = 'This could not be loaded';
const REMEDY = 'Check that Planhouse is still running. If it was updated, reload the page; your tabs are kept.';

type Load<Props> = () => Promise<ComponentType<Props>>;
export type OnDemand<Props> = ((props: Props) => ReactNode) & { preload(): void };

function onDemand<Props extends object>(
  load: Load<Props>,
  placeholder: ReactNode,
  renderFailure: (retryButton: ReactNode, props: Props) => ReactNode,
): OnDemand<Props> {
  let Loaded: ComponentType<Props> | undefined;
  const fetchCode = async (): Promise<void> => void (Loaded = await load());

  function Deferred(props: Props): ReactNode {
    const [state, setState] = useState<'loading' | 'failed' | 'ready'>(Loaded ? 'ready' : 'loading');
    useEffect(() => {
      if (state !== 'loading') return;
      fetchCode().then(
        () => setState('ready'),
        () => setState('failed'),
      );
    }, [state]);
    if (Loaded) return <Loaded {...props} />;
    if (state === 'loading') return placeholder;
    return renderFailure(<Button onClick={() => setState('loading')}>Try again</Button>, props);
  }
  // A failure shows when the component is really wanted.
  return Object.assign(Deferred, { preload: () => void fetchCode().catch(() => {}) });
}

export function viewOnDemand<Props extends object>(load: Load<Props>, placeholder: ReactNode = null): OnDemand<Props> {
  return onDemand(load, placeholder, (retryButton) => (
    <div role="alert" style={{ display: 'contents' }}>
      <EmptyState icon={<CloudOff />} title={TITLE} actions={retryButton}>
        {REMEDY}
      </EmptyState>
    </div>
  ));
}

/** A dialog that asks a question has `onDone`, and counts as declined if it cannot be shown. */
type Dismissable = { onClose(): void } | { onDone(accepted: boolean): void };

export function dialogOnDemand<Props extends Dismissable>(load: Load<Props>): OnDemand<Props> {
  return onDemand<Props>(load, null, (retryButton, props: Dismissable) => (
    <Dialog
      open
      onOpenChange={() => ('onClose' in props ? props.onClose() : props.onDone(false))}
      title={TITLE}
      description={REMEDY}
    >
      <DialogActions>{retryButton}</DialogActions>
    </Dialog>
  ));
}
