import type { Metadata } from 'next';

export { PlanPage as default } from '@/components/plan/page/plan-page';

export const metadata: Metadata = { title: 'Plan' };
