import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ErrorBoundary as Boundary, type FallbackProps } from 'react-error-boundary';
import { errorMessage } from '@/lib/engine/errors';
import { Button } from './button';
import { EmptyState } from './empty-state';

/** Keeps a view that fails, or whose code cannot be fetched, from taking the page with it. */
export function ErrorBoundary({ resetKeys, children }: { resetKeys?: unknown[]; children: ReactNode }): ReactNode {
  return (
    <Boundary FallbackComponent={Fallback} resetKeys={resetKeys}>
      {children}
    </Boundary>
  );
}

function Fallback({ error }: FallbackProps): ReactNode {
  return (
    <div role="alert" style={{ display: 'contents' }}>
      <EmptyState
        icon={<TriangleAlert />}
        title="This view could not be shown"
        actions={<Button onClick={() => location.reload()}>Reload the page</Button>}
      >
        {errorMessage(error)}
      </EmptyState>
    </div>
  );
}
