import { Download, FileDown, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { download } from '@/components/ui/download';
import { EmptyState } from '@/components/ui/empty-state';
import { formatBytes, plural } from '@/lib/format';
import type { BinaryResult, TextResult } from '@/lib/result/document-result';
import { fileExtension } from '@/lib/result/formats';
import styles from './result-view.module.css';
import { TextView } from './text-view';

type DocumentProps = { result: TextResult | BinaryResult };

function DownloadButton({ result }: DocumentProps): ReactNode {
  // A file that was cut short must not pass for a whole one, here or later on disk.
  const isPartial = result.state === 'capped' || result.state === 'incomplete';
  const fileName = `result${isPartial ? '.partial' : ''}.${fileExtension(result.format)}`;
  return (
    <Button
      variant={result.kind === 'binary' ? 'default' : 'ghost'}
      size={result.kind === 'binary' ? 'md' : 'sm'}
      disabled={result.state === 'loading'}
      onClick={() => download(result.toBlob(), fileName)}
    >
      <Download />
      {isPartial ? 'Download the part received' : 'Download'}
    </Button>
  );
}

/** The answer to a statement that has its own FORMAT clause. */
export function DocumentView({ result }: DocumentProps): ReactNode {
  const size = formatBytes(result.byteLength);
  if (!result.hasOutput) {
    return (
      <EmptyState icon={<FileText />} title="Empty output">
        The query wrote nothing in the {result.format} format.
      </EmptyState>
    );
  }
  if (result.kind === 'binary') {
    return (
      <EmptyState icon={<FileDown />} title={`${result.format}, ${size}`} actions={<DownloadButton result={result} />}>
        This format is binary. Download it, or remove the FORMAT clause to see the rows.
      </EmptyState>
    );
  }
  return (
    <>
      <div className={styles.caption}>
        <strong>{result.format}</strong>
        <span>
          {plural(result.lines.lineCount, 'line')}, {size}
        </span>
        <DownloadButton result={result} />
      </div>
      <TextView result={result} />
    </>
  );
}
