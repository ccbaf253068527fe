import { Footprints } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { dialogOnDemand } from '@/components/ui/on-demand';
import type { StepRequest } from './step-dialog';

const LazyDialog = dialogOnDemand(async () => (await import('./step-dialog')).StepDialog);

/** Open while there is a request. */
export function StepThrough({ request, onClose }: { request?: StepRequest; onClose(): void }): ReactNode {
  return request && <LazyDialog request={request} onClose={onClose} />;
}

/** For a query outside the workbench. */
export function StepThroughButton(props: StepRequest): ReactNode {
  const [request, setRequest] = useState<StepRequest>();
  return (
    <>
      <IconButton size="sm" label="Step through" onClick={() => setRequest(props)}>
        <Footprints />
      </IconButton>
      <StepThrough request={request} onClose={() => setRequest(undefined)} />
    </>
  );
}
