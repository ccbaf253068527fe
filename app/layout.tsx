import '@/components/ui/tokens.css';
import '@/components/ui/base.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BOOT_SCRIPT } from '@/components/shell/boot-script';
import { Shell } from '@/components/shell/shell';

export const metadata: Metadata = {
  title: { default: 'Planhouse', template: '%s · Planhouse' },
  description: 'A web IDE for ClickHouse that shows what a query does.',
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: BOOT_SCRIPT }} />
      </head>
      <body>
        <Shell>{children}</Shell>
      </body>
    </html>
  );
}
