import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { formatBytes, plural } from '@/lib/format';
import styles from './export-status.module.css';
import { dropExport, useExportJobs, type ExportJob } from './jobs';

function describe({ status, name, progress: { rows, bytes }, error }: ExportJob): string {
  const size = `${rows === undefined ? '' : `${plural(rows, 'row')}, `}${formatBytes(bytes)}`;
  if (status === 'running') return `Exporting ${name}: ${size}`;
  if (status === 'done') return `Exported ${name}: ${size}.`;
  return status === 'cancelled'
    ? 'The export was cancelled, and no file was saved.'
    : `The export failed, and no file was saved: ${error}`;
}

/** A strip with the progress of the owner's export, and then its outcome. */
export function ExportStatus({ owner }: { owner: string }): ReactNode {
  const job = useExportJobs((jobs) => jobs[owner]);
  if (!job) return null;
  const actions =
    job.status === 'running' ? (
      <>
        <progress
          aria-label="Export"
          max={job.totalRows}
          value={job.totalRows ? (job.progress.rows ?? 0) : undefined}
        />
        <Button size="sm" onClick={() => job.controller.abort()}>
          Cancel export
        </Button>
      </>
    ) : (
      <IconButton size="sm" label="Dismiss" onClick={() => dropExport(owner)}>
        <X />
      </IconButton>
    );
  return (
    <div className={styles.status}>
      <Notice tone={job.status === 'failed' ? 'error' : 'info'} actions={actions}>
        {describe(job)}
      </Notice>
    </div>
  );
}
