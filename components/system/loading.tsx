import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';

export function Loading(): ReactNode {
  return <EmptyState icon={<Spinner />} title="Loading…" />;
}
