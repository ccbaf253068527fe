import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, type MenuItem } from '@/components/ui/menu';
import { EXPORT_FORMATS, type ExportFormat } from '@/lib/export/formats';
import { originOf, type ExportSource } from '@/lib/export/source';
import { plural } from '@/lib/format';
import { startExport, useExportJobs } from './jobs';

/** Offers each format under a heading that says where its rows will come from. `ExportStatus` shows the rest. */
export function ExportMenu({ owner, source }: { owner: string; source: ExportSource }): ReactNode {
  const isRunning = useExportJobs((jobs) => jobs[owner]?.status === 'running');
  const headings = {
    page: `From the ${plural(source.result.rowCount, 'row')} here`,
    engine: 'Runs the query again, for all its rows',
    none: 'The statement may write, so it is not run again',
  };
  const items: MenuItem[] = [];
  let lastOrigin: string | undefined;
  for (const format of Object.keys(EXPORT_FORMATS) as ExportFormat[]) {
    const origin = originOf(source, format);
    if (origin !== lastOrigin) items.push(...(lastOrigin ? ['separator' as const] : []), { heading: headings[origin] });
    lastOrigin = origin;
    items.push({
      label: EXPORT_FORMATS[format].label,
      disabled: origin === 'none',
      onSelect: () => void startExport(owner, source, format),
    });
  }
  return (
    <Menu items={items} align="end">
      <Button size="sm" variant="ghost" disabled={isRunning || source.result.state === 'loading'}>
        <Download />
        Export
      </Button>
    </Menu>
  );
}
