'use client';

import { useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { CSSProperties, KeyboardEvent, ReactElement, Ref } from 'react';
import { flushSync } from 'react-dom';
import { useResolvedTheme } from '@/components/ui/theme';
import type { Range } from '@/lib/sql/lexer';
import type { MonacoSurface } from './monaco-surface';
import { PlainEditor, type PlainEditorHandle } from './plain-editor';
import styles from './sql-editor.module.css';
import { METRICS, type EditorError, type SqlEditorHandle } from './surface';

export type { EditorError, SqlEditorHandle };

export interface SqlEditorProps {
  /** Each document keeps its own undo stack, caret and scroll position. */
  documentId: string;
  /** If given, what is kept for any other document is let go. */
  openDocumentIds?: readonly string[];
  /** A change from outside is one step that the user can undo. */
  value: string;
  onChange(text: string): void;
  onRun(): void;
  onRunAll(): void;
  onSelectionChange?(selection: Range): void;
  /** Marked and scrolled into view. */
  error?: EditorError;
  ref?: Ref<SqlEditorHandle>;
}

const HANDOVER_RETRY_MS = 30;

const loadSurface = (): Promise<typeof import('./monaco-surface')> => import('./monaco-surface');
// A page that was loaded with the editor in it need not wait for React. A failure is met again where it is mounted.
if (globalThis.document?.querySelector('[data-early-typing]')) loadSurface().catch(() => {});

const METRIC_VARIABLES = {
  '--editor-font-size': `${METRICS.fontSizePx}px`,
  '--editor-line-height': `${METRICS.lineHeightPx}px`,
  '--editor-padding': `${METRICS.paddingPx}px`,
  '--editor-gutter-digits': METRICS.gutterDigits,
  '--editor-gutter-gap': `${METRICS.gutterGapPx}px`,
  '--editor-tab-size': METRICS.tabSize,
} as CSSProperties;

/** Fills its parent. It begins as a textarea, which Monaco replaces once it has loaded. */
export function SqlEditor({ documentId, openDocumentIds, error, ref, ...props }: SqlEditorProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const plain = useRef<PlainEditorHandle>(null);
  const active = useRef<MonacoSurface>(null);
  const isFormatDue = useRef(false);
  const [monaco, setMonaco] = useState<MonacoSurface>();
  const theme = useResolvedTheme();
  // Neither a textarea nor Monaco keeps a carriage return, and the owner's offsets must count the same text.
  const value = props.value.replace(/\r\n?/g, '\n');

  const onChange = useEffectEvent((text: string) => props.onChange(text));
  const onSelectionChange = useEffectEvent((selection: Range) => props.onSelectionChange?.(selection));
  const currentDocumentId = useEffectEvent(() => documentId);

  useEffect(() => {
    if (value !== props.value) onChange(value);
  }, [value, props.value]);

  useEffect(() => {
    let isMounted = true;
    const takeOver = (Surface: typeof MonacoSurface): void => {
      if (!isMounted) return;
      const handover = plain.current?.handover();
      if (!handover) return void setTimeout(takeOver, HANDOVER_RETRY_MS, Surface);
      // Reading the textarea and removing it happen in one task, so no keystroke can fall in between.
      const surface = new Surface(host.current!, currentDocumentId(), handover, { onChange, onSelectionChange });
      active.current = surface;
      flushSync(() => setMonaco(surface));
      if (isFormatDue.current) surface.format();
    };
    loadSurface().then(
      (loaded) => takeOver(loaded.MonacoSurface),
      (cause: unknown) => console.warn('The full editor did not load, so the plain one stays.', cause),
    );
    return () => {
      isMounted = false;
      active.current?.dispose();
      active.current = null;
      setMonaco(undefined);
    };
  }, []);

  useLayoutEffect(() => monaco?.show(documentId, value), [monaco, documentId, value]);
  useEffect(() => openDocumentIds && monaco?.keepOnly(openDocumentIds), [monaco, openDocumentIds]);
  useLayoutEffect(() => monaco?.refreshTheme(theme), [monaco, theme]);

  const { start, end, message } = error ?? {};
  useEffect(() => {
    monaco?.markError(message === undefined ? undefined : { start: start!, end: end!, message });
  }, [monaco, documentId, start, end, message]);

  useImperativeHandle(ref, () => {
    const surface = (): SqlEditorHandle => active.current ?? plain.current!;
    return {
      getText: () => surface().getText(),
      getSelection: () => surface().getSelection(),
      setSelection: (from, to) => surface().setSelection(from, to),
      insert: (text) => surface().insert(text),
      focus: () => surface().focus(),
      format: () => (active.current ? active.current.format() : void (isFormatDue.current = true)),
    };
  }, []);

  const runOnShortcut = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    monaco?.closeSuggestions();
    if (!event.repeat) (event.shiftKey ? props.onRunAll : props.onRun)();
  };

  return (
    <div className={styles.editor} style={METRIC_VARIABLES} onKeyDownCapture={runOnShortcut}>
      <div ref={host} className={styles.monaco} />
      {!monaco && (
        <PlainEditor
          ref={plain}
          documentId={documentId}
          value={value}
          error={error}
          onChange={props.onChange}
          onSelectionChange={(selection) => props.onSelectionChange?.(selection)}
        />
      )}
    </div>
  );
}
