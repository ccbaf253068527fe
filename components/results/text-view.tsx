import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { TextResult } from '@/lib/result/document-result';
import { decodeText, leadingBytes, spellStrayBytes } from '@/lib/result/text';
import { visibleRows } from './geometry';
import styles from './text-view.module.css';
import { useVirtualScroll } from './use-virtual-scroll';

const LINE_PX = 18;
const PADDING_PX = 10;
/** Up to this size the text is one element, which the browser can search and select across. */
const WHOLE_TEXT_BYTES = 128 * 1024;
const VIRTUAL_LINE_BYTES = 16 * 1024;
/** The Pretty formats colour their output for a terminal. */
const TERMINAL_STYLE = new RegExp(String.raw`\x1b\[[\d;]*m`, 'g');

function drawLines(result: TextResult, indexes: number[], limitBytes: number): string {
  const lines = indexes.map((index) => {
    const line = result.lines.line(index);
    return line.length > limitBytes
      ? `${decodeText(leadingBytes(line, limitBytes))}… (download for the rest)`
      : decodeText(line);
  });
  const text = spellStrayBytes(lines.join('\n'));
  return result.format.startsWith('Pretty') ? text.replace(TERMINAL_STYLE, '') : text;
}

function VirtualText({ result }: { result: TextResult }): ReactNode {
  const { lineCount } = result.lines;
  const { ref, trackPx, viewport, scrollTo } = useVirtualScroll(lineCount * LINE_PX + 2 * PADDING_PX);
  const lines = visibleRows(Math.max(0, viewport.top - PADDING_PX), viewport.height, LINE_PX, lineCount);
  const text = drawLines(result, lines, VIRTUAL_LINE_BYTES);
  // The view keeps the width of the widest line seen, so that scrolling down does not pull it back to the left.
  const widest = useRef(0);
  widest.current = Math.max(widest.current, ...text.split('\n').map((line) => line.length));
  // The browser would animate these across the track, in steps that cannot be told from a wheel's.
  const jump = (event: KeyboardEvent): void => {
    if (event.key !== 'Home' && event.key !== 'End') return;
    event.preventDefault();
    scrollTo({ top: event.key === 'Home' ? 0 : Infinity });
  };
  return (
    <div ref={ref} role="region" aria-label="Result text" tabIndex={0} className={styles.scroller} onKeyDown={jump}>
      <div style={{ height: trackPx }}>
        <div className={styles.frame} style={{ maxHeight: viewport.height, minWidth: `${widest.current}ch` }}>
          <pre style={{ lineHeight: `${LINE_PX}px`, marginTop: PADDING_PX + (lines[0] ?? 0) * LINE_PX - viewport.top }}>
            {text}
          </pre>
        </div>
      </div>
    </div>
  );
}

/** Output in the user's own FORMAT. */
export function TextView({ result }: { result: TextResult }): ReactNode {
  if (result.byteLength > WHOLE_TEXT_BYTES) return <VirtualText result={result} />;
  const lines = Array.from({ length: result.lines.lineCount }, (_, index) => index);
  return (
    <div role="region" aria-label="Result text" tabIndex={0} className={styles.scroller}>
      <pre style={{ lineHeight: `${LINE_PX}px`, paddingBlock: PADDING_PX }}>{drawLines(result, lines, Infinity)}</pre>
    </div>
  );
}
