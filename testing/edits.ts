import type { Range } from '@/lib/sql/lexer';

/** Applies edits that are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly (Range & { text: string })[]): string {
  return edits.reduceRight((done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end), text);
}
