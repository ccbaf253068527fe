/** The one way to Monaco's API. monaco-bundle.ts chooses its features. */
import { type editor, Range as MonacoRange } from 'monaco-editor/editor.js';
import type { Range } from '@/lib/sql/lexer';

export { editor, KeyCode, KeyMod, languages, MarkerSeverity, Selection } from 'monaco-editor/editor.js';

/** Offsets as lines and columns. */
export function toMonacoRange(model: editor.ITextModel, { start, end }: Range): MonacoRange {
  return MonacoRange.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}
