import { useMemo, type ReactElement, type ReactNode } from 'react';
import { highlight } from '@/lib/sql/highlight';
import type { Range } from '@/lib/sql/lexer';
import { splitStatements } from '@/lib/sql/statements';
import styles from './plain-editor.module.css';
import { markedStatement, METRICS } from './surface';

/** Every span is an element here, so a long script is left uncoloured to keep typing quick. */
const MAX_COLOURED_CHARS = 20_000;

function colour(text: string): ReactNode {
  if (text.length > MAX_COLOURED_CHARS) return text;
  return highlight(text).map(({ start, style }, index, spans) => (
    <span key={index} style={style && { color: `var(--sql-${style})` }}>
      {text.slice(start, spans[index + 1]?.start)}
    </span>
  ));
}

const countLines = (text: string): number => text.split('\n').length;

interface PlainBackdropProps {
  text: string;
  selection: Range;
  error?: Range;
}

/** All that is seen behind the transparent textarea: line numbers, the statement's bar, the text and the error. */
export function PlainBackdrop({ text, selection, error }: PlainBackdropProps): ReactElement {
  const coloured = useMemo(() => colour(text), [text]);
  const statements = useMemo(() => splitStatements(text), [text]);
  const marked = markedStatement(statements, selection);
  return (
    <>
      <div className={styles.gutter} aria-hidden>
        {Array.from({ length: countLines(text) }, (_, index) => index + 1).join('\n')}
        {marked && (
          <div
            className={styles.statement}
            style={{
              top: METRICS.paddingPx + (countLines(text.slice(0, marked.start)) - 1) * METRICS.lineHeightPx,
              height: countLines(marked.sql) * METRICS.lineHeightPx,
            }}
          />
        )}
      </div>
      <div className={styles.text} aria-hidden>
        {coloured}
        {'\n'}
      </div>
      {error && (
        <div className={styles.errorLayer} aria-hidden>
          {text.slice(0, error.start)}
          <u>{text.slice(error.start, error.end) || ' '}</u>
        </div>
      )}
    </>
  );
}
