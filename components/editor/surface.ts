import type { Range } from '@/lib/sql/lexer';
import { statementAt, type Statement } from '@/lib/sql/statements';

/** All offsets are UTF-16 offsets into `getText()`, whose lines end in `\n`. */
export interface SqlEditorHandle {
  getText(): string;
  getSelection(): Range;
  setSelection(start: number, end: number): void;
  /** Replaces the selection as typing would, and takes the focus. */
  insert(text: string): void;
  focus(): void;
  /** Formats the selected statements, or all of them. The textarea cannot, so it waits for Monaco. */
  format?(): void;
}

export interface EditorError extends Range {
  message: string;
}

export interface SurfaceEvents {
  onChange(text: string): void;
  onSelectionChange(selection: Range): void;
}

/** All that passes from the textarea to Monaco. */
export interface Handover {
  text: string;
  /** The text before the user's edits, for undo. */
  originalText: string;
  anchor: number;
  caret: number;
  scrollTop: number;
  scrollLeft: number;
  hasFocus: boolean;
}

export const EDITOR_LABEL = 'SQL editor';

/** Shared by the textarea and Monaco, so that no character moves when one replaces the other. */
export const METRICS = {
  fontSizePx: 13,
  lineHeightPx: 20,
  paddingPx: 10,
  gutterDigits: 4,
  gutterGapPx: 18,
  tabSize: 4,
};

/** The statement that Run would take, if that needs saying: there are several, and no selection overrides it. */
export function markedStatement(statements: readonly Statement[], selection: Range): Statement | undefined {
  if (statements.length < 2 || selection.start !== selection.end) return undefined;
  return statementAt(statements, selection.start);
}
