import type { Metadata } from 'next';

export { FunctionsPage as default } from '@/components/functions/functions-page';

export const metadata: Metadata = { title: 'Functions' };
