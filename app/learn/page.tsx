import type { Metadata } from 'next';

export { LearnPage as default } from '@/components/learn/learn-page';

export const metadata: Metadata = { title: 'Learn' };
