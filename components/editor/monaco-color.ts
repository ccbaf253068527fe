import { findColorLiterals, writeColorLiteral, type ColorLiteral } from '@/lib/language/color-literals';
import type { Triple } from '@/lib/result/color';
import type { Statement } from '@/lib/sql/statements';
import { modelDocument } from './language';
import { languages, toMonacoRange, type editor } from './monaco';
import { LANGUAGE_ID } from './monaco-language';

function literalsOf(statement: Statement): ColorLiteral[] {
  return findColorLiterals(statement.sql).map((literal) => ({
    ...literal,
    start: statement.start + literal.start,
    end: statement.start + literal.end,
  }));
}

const literalsInModel = (model: editor.ITextModel): ColorLiteral[] =>
  modelDocument(model).statements.flatMap(literalsOf);

/** Gives each literal argument of a colour function a swatch, and a picker that rewrites it. */
export function registerColors(): void {
  languages.registerColorProvider(LANGUAGE_ID, {
    provideDocumentColors: (model) =>
      literalsInModel(model).map((literal) => {
        const [red, green, blue] = literal.bytes.map((byte) => byte / 255) as Triple;
        return { range: toMonacoRange(model, literal), color: { red, green, blue, alpha: 1 } };
      }),
    provideColorPresentations(model, { range, color }) {
      const start = model.getOffsetAt({ lineNumber: range.startLineNumber, column: range.startColumn });
      const literal = literalsInModel(model).find((other) => other.start === start);
      if (!literal) return [];
      const bytes = [color.red, color.green, color.blue].map((part) => Math.round(part * 255)) as Triple;
      const text = writeColorLiteral(bytes, literal.encoding);
      return [{ label: text, textEdit: { range: toMonacoRange(model, literal), text } }];
    },
  });
}
