/** Formats by moving whitespace, and nothing else. */
import { classify } from '@/lib/sql/classify';
import { tokenize, type Range, type Token } from '@/lib/sql/lexer';
import { splitStatements } from '@/lib/sql/statements';
import type { TextEdit } from '../diagnostics/model';
import { layOut } from './layout';
import { buildTree, UnsafeToFormat } from './tree';

export interface Formatting {
  /** In order. Each replaces whitespace alone, so the caret keeps its place. */
  edits: TextEdit[];
  /** The statements that were left as they are. */
  skipped: { start: number; reason: string }[];
}

/** In the other statements an operator may be part of a name, as in `GRANT SELECT ON db.prefix*`. */
const FORMATTED_VERBS = new Set(
  'SELECT WITH FROM EXPLAIN INSERT CREATE ALTER DELETE UPDATE SET DESC DESCRIBE'.split(' '),
);

const solidTokens = (sql: string): Token[] => tokenize(sql).filter((token) => token.kind !== 'whitespace');

/** The statement up to the rows of an INSERT. */
function withoutData(sql: string, verb: string): string {
  if (verb !== 'INSERT' && verb !== 'EXPLAIN') return sql;
  const tokens = solidTokens(sql);
  const keys = tokens.map(({ start, end }) => sql.slice(start, end).toUpperCase());
  const values = keys.findIndex((key, at) => key === 'VALUES' && keys[at - 1] !== 'FROM');
  const data = tokens.findIndex(({ kind }) => kind === 'data');
  return sql.slice(0, tokens[values >= 0 ? values : data - 1]?.end);
}

/** The changes of whitespace that lead from one text to the other. It throws if anything else differs. */
function whitespaceEdits(before: string, after: string, offset: number): TextEdit[] {
  const [old, fresh] = [solidTokens(before), solidTokens(after)];
  const spell = (text: string, token: Token): string => token.kind + text.slice(token.start, token.end).trimEnd();
  if (old.length !== fresh.length || old.some((token, at) => spell(before, token) !== spell(after, fresh[at]!))) {
    throw new UnsafeToFormat('moving its whitespace could change its meaning');
  }
  return old.slice(1).flatMap(({ start: end }, at) => {
    const [start, text] = [old[at]!.end, after.slice(fresh[at]!.end, fresh[at + 1]!.start)];
    return before.slice(start, end) === text ? [] : [{ start: offset + start, end: offset + end, text }];
  });
}

/** Formats the statements that `selection` touches, or all of them if it is empty. */
export function formatSql(text: string, selection?: Range): Formatting {
  const statements = splitStatements(text).filter(
    ({ start, end }) =>
      !selection || selection.start === selection.end || (start < selection.end && end > selection.start),
  );
  const skipped: Formatting['skipped'] = [];
  const edits = statements.flatMap(({ sql, start }, index): TextEdit[] => {
    const previous = statements[index - 1];
    const sharesLine = previous && /^ *; *$/.test(text.slice(previous.end, start));
    const parting = sharesLine ? [{ start: text.indexOf(';', previous.end) + 1, end: start, text: '\n\n' }] : [];
    const { verb } = classify(sql);
    if (!FORMATTED_VERBS.has(verb)) return parting;
    try {
      const code = withoutData(sql, verb);
      return [...parting, ...whitespaceEdits(code, layOut(buildTree(code, tokenize(code))), start)];
    } catch (error) {
      if (!(error instanceof UnsafeToFormat)) throw error;
      skipped.push({ start, reason: error.message });
      return [];
    }
  });
  return { edits, skipped };
}
