import { useEffectEvent, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { ReactElement, Ref } from 'react';
import { isStandIn } from '@/components/shell/boot-script';
import type { Range } from '@/lib/sql/lexer';
import { PlainBackdrop } from './plain-backdrop';
import styles from './plain-editor.module.css';
import { EDITOR_LABEL, type EditorError, type Handover, type SqlEditorHandle, type SurfaceEvents } from './surface';

export interface PlainEditorHandle extends SqlEditorHandle {
  /** Undefined in the middle of an IME composition or a drag, which cannot be carried over, and for a stand-in. */
  handover(): Handover | undefined;
}

interface PlainEditorProps extends SurfaceEvents {
  documentId: string;
  value: string;
  error?: EditorError;
  ref: Ref<PlainEditorHandle>;
}

/**
 * React resets a textarea's value when it hydrates, which would wipe early typing, so this one is raw HTML.
 * The boot script notes in `data-edit` an edit that is made before the page's code has arrived.
 */
function textareaHtml(text: string): { __html: string } {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return {
    __html: `<textarea aria-label="${EDITOR_LABEL}" wrap="off" spellcheck="false" autocapitalize="off" autocomplete="off"
      autocorrect="off" data-early-typing>\n${escaped}</textarea>`,
  };
}

const selectionOf = (field: HTMLTextAreaElement): Range => ({ start: field.selectionStart, end: field.selectionEnd });

/** The editor of the first paint, and of last resort: a transparent textarea over its own highlighted text. */
export function PlainEditor({ documentId, value, error, ref, ...events }: PlainEditorProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [html] = useState(() => textareaHtml(value));
  const [shown, setShown] = useState({ text: value, selection: { start: 0, end: 0 }, isLive: false });
  const applied = useRef({ documentId, value, originalText: value });
  const field = (): HTMLTextAreaElement => scroller.current!.querySelector('textarea')!;

  const show = (): void => setShown({ text: field().value, selection: selectionOf(field()), isLive: true });
  const report = useEffectEvent((isEdit: boolean) => {
    show();
    if (isEdit) events.onChange(field().value);
    events.onSelectionChange(selectionOf(field()));
  });

  useLayoutEffect(() => {
    const textarea = field();
    const listening = new AbortController();
    const { signal } = listening;
    textarea.addEventListener('input', () => report(true), { signal });
    textarea.addEventListener('compositionstart', () => (textarea.dataset.edit = 'composing'), { signal });
    textarea.addEventListener('compositionend', () => (textarea.dataset.edit = 'done'), { signal });
    document.addEventListener('selectionchange', () => document.activeElement === textarea && report(false), {
      signal,
    });
    report(textarea.value !== textarea.defaultValue);
    return () => listening.abort();
  }, []);

  useLayoutEffect(() => {
    const last = applied.current;
    if (last.documentId === documentId && last.value === value) return;
    const textarea = field();
    const isOwnText = textarea.value === value;
    applied.current = {
      documentId,
      value,
      originalText: isOwnText && last.documentId === documentId ? last.originalText : value,
    };
    if (isOwnText) return;
    textarea.value = value;
    textarea.setSelectionRange(0, 0);
    report(false);
  }, [documentId, value]);

  useImperativeHandle(ref, () => ({
    getText: () => field().value,
    getSelection: () => selectionOf(field()),
    setSelection(start, end) {
      field().setSelectionRange(start, end);
      show();
    },
    insert(text) {
      const { start, end } = selectionOf(field());
      field().focus();
      field().setRangeText(text, start, end, 'end');
      field().dispatchEvent(new Event('input'));
    },
    focus: () => field().focus(),
    handover() {
      const textarea = field();
      if (isStandIn() || textarea.dataset.edit === 'composing' || textarea.matches(':active')) return undefined;
      const { start, end } = selectionOf(textarea);
      const [anchor, caret] = textarea.selectionDirection === 'backward' ? [end, start] : [start, end];
      const { scrollTop, scrollLeft } = scroller.current!;
      const { originalText } = applied.current;
      const hasFocus = document.activeElement === textarea;
      return { text: textarea.value, originalText, anchor, caret, scrollTop, scrollLeft, hasFocus };
    },
  }));

  return (
    <div ref={scroller} className={styles.scroller} data-live={shown.isLive || undefined}>
      <PlainBackdrop text={shown.text} selection={shown.selection} error={error} />
      <div className={styles.input} dangerouslySetInnerHTML={html} suppressHydrationWarning />
    </div>
  );
}
