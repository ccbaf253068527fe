import { useEffect, useState } from 'react';
import { copyPendingText, copyText } from '@/components/ui/clipboard';
import { plural } from '@/lib/format';
import { writeRange, type CopyFormat } from '@/lib/result/copy-range';
import { cellCount, lineOf, type CellRange, type ShownTable } from '@/lib/result/table-range';
import { spellStrayBytes } from '@/lib/result/text';
import { useTask, type Task, type Work } from './use-task';

const OUTCOME_MS = 2500;

export interface Copier {
  copy(range: CellRange, format: CopyFormat): void;
  task: Task<void>;
  /** For a moment after a copy, what came of it. */
  outcome?: string;
}

export function useCopy(table: ShownTable): Copier {
  const [job, setJob] = useState<{ work: Work<void>; abandon(): void }>();
  const [outcome, setOutcome] = useState<{ text: string }>();
  const task = useTask(job?.work);
  useEffect(() => job?.abandon, [job]);
  useEffect(() => {
    if (!outcome) return;
    const timer = setTimeout(() => setOutcome(undefined), OUTCOME_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  const copy = (range: CellRange, format: CopyFormat): void => {
    const report = (isCopied: boolean): void =>
      setOutcome({ text: isCopied ? `Copied ${plural(cellCount(range), 'cell')}` : 'The browser refused the copy' });
    if (format === 'TSV' && cellCount(range) === 1) {
      const { text } = table.result.cell(lineOf(table, range.first.row), table.columns[range.first.column]!);
      setJob(undefined);
      void copyText(spellStrayBytes(text ?? 'NULL')).then(report);
      return;
    }
    const text = new Promise<Blob>((resolve, abandon) =>
      setJob({
        abandon,
        *work() {
          resolve(yield* writeRange(table, range, format));
        },
      }),
    );
    // An abandoned copy leaves the clipboard as it was, and needs no word.
    copyPendingText(text).then(report, () => undefined);
  };
  return { copy, task: { ...task, cancel: () => setJob(undefined) }, outcome: outcome?.text };
}
