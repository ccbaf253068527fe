/** The export of each owner, such as a tab. It goes on while another view is shown. */
import { create } from 'zustand';
import { errorMessage, isAbort } from '@/lib/engine/errors';
import { onPageClose } from '@/lib/engine/page-close';
import type { ExportProgress } from '@/lib/export/export-result';
import { EXPORT_FORMATS, type ExportFormat } from '@/lib/export/formats';
import { originOf, type ExportSource } from '@/lib/export/source';
import { openSink } from './sinks';

const REPORT_EVERY_MS = 100;

export interface ExportJob {
  status: 'running' | 'done' | 'failed' | 'cancelled';
  name: string;
  progress: ExportProgress;
  /** Known when the rows come from the page. */
  totalRows?: number;
  error?: string;
  controller: AbortController;
}

export const useExportJobs = create<Record<string, ExportJob | undefined>>(() => ({}));

export async function startExport(owner: string, source: ExportSource, format: ExportFormat): Promise<void> {
  const controller = new AbortController();
  const totalRows = originOf(source, format) === 'page' ? source.result.rowCount : undefined;
  const name = `result.${EXPORT_FORMATS[format].extension}`;
  const update = (change: Partial<ExportJob>): void => {
    const job = useExportJobs.getState()[owner];
    if (job?.controller === controller) useExportJobs.setState({ [owner]: { ...job, ...change } });
  };
  let reportedMs = 0;
  const onProgress = (progress: ExportProgress): void => {
    if (performance.now() - reportedMs < REPORT_EVERY_MS) return;
    reportedMs = performance.now();
    update({ progress });
  };
  const warnOnLeaving = (event: Event): void => event.preventDefault();

  useExportJobs.setState({ [owner]: { status: 'running', name, progress: { bytes: 0 }, totalRows, controller } });
  addEventListener('beforeunload', warnOnLeaving);
  const withdrawFarewell = onPageClose(() => controller.abort());
  try {
    const [opened, { exportResult }] = await Promise.all([
      openSink(name, format),
      import('@/lib/export/export-result'),
    ]);
    update({ name: opened.name });
    const progress = await exportResult(source, format, opened.sink, { signal: controller.signal, onProgress });
    update({ status: 'done', progress });
  } catch (error) {
    update(isAbort(error) ? { status: 'cancelled' } : { status: 'failed', error: errorMessage(error) });
  } finally {
    removeEventListener('beforeunload', warnOnLeaving);
    withdrawFarewell();
  }
}

/** Cancels the owner's export if it still runs, and forgets it. */
export function dropExport(owner: string): void {
  useExportJobs.getState()[owner]?.controller.abort();
  useExportJobs.setState({ [owner]: undefined });
}
