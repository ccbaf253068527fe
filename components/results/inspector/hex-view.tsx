import { useState, type ReactNode } from 'react';
import { hexOfBytes } from '@/lib/result/text';
import styles from './inspector.module.css';
import { Pager } from './pager';

const LINE_BYTES = 8;
const PAGE_BYTES = 4096;

function printable(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes).replace(/[^ -~]/g, '·');
}

/** Offsets and the ASCII column come from CSS, so that selecting the text gives the bytes alone. */
export function HexView({ bytes }: { bytes: Uint8Array }): ReactNode {
  const [page, setPage] = useState(0);
  const lines: ReactNode[] = [];
  for (let at = page * PAGE_BYTES; at < Math.min(bytes.length, (page + 1) * PAGE_BYTES); at += LINE_BYTES) {
    const line = bytes.subarray(at, at + LINE_BYTES);
    lines.push(
      <div key={at} data-offset={at.toString(16).toUpperCase().padStart(6, '0')} data-ascii={printable(line)}>
        {hexOfBytes(line, ' ').padEnd(3 * LINE_BYTES)}
      </div>,
    );
  }
  return (
    <>
      <div key={page} role="region" aria-label="Bytes" tabIndex={0} className={styles.hex}>
        {lines}
      </div>
      <Pager page={page} pageCount={Math.ceil(bytes.length / PAGE_BYTES)} onChange={setPage} />
    </>
  );
}
