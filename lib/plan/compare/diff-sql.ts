import { diffArrays } from 'diff';
import { tokenize } from '@/lib/sql/lexer';
import { RESERVED_WORDS } from '@/lib/sql/keywords';

export interface SqlPiece {
  kind: 'same' | 'added' | 'removed';
  text: string;
}

/** The search takes time by the square of this. Texts further apart are shown as one replaced by the other. */
const MAX_EDITED_WORDS = 2000;

interface Word {
  key: string;
  space: string;
  text: string;
}

/** Compares word by word, and keeps the layout of `after`. Spacing and the case of keywords are no change. */
export function diffSql(before: string, after: string): SqlPiece[] {
  const [olds, news] = [wordsOf(before), wordsOf(after)];
  const changes = diffArrays(olds, news, { comparator: (a, b) => a.key === b.key, maxEditLength: MAX_EDITED_WORDS });
  if (!changes) {
    return [
      { kind: 'removed', text: `${before}\n` },
      { kind: 'added', text: after },
    ];
  }
  return changes.flatMap(({ added, removed, value }, index): SqlPiece[] => {
    const text = value.map((word, at) => (at > 0 ? word.space : '') + word.text).join('');
    // A replacement stands where the new words do, with no gap between the old and the new.
    const replacement = removed && changes[index + 1]?.added ? changes[index + 1]!.value : value;
    const space = added && changes[index - 1]?.removed ? '' : replacement[0]!.space;
    return [
      { kind: 'same', text: space },
      { kind: added ? 'added' : removed ? 'removed' : 'same', text },
    ];
  });
}

function wordsOf(sql: string): Word[] {
  let end = 0;
  return tokenize(sql)
    .filter(({ kind }) => kind !== 'whitespace' && kind !== 'semicolon')
    .map((token) => {
      const [space, text] = [sql.slice(end, token.start), sql.slice(token.start, token.end)];
      end = token.end;
      return { key: RESERVED_WORDS.has(text.toUpperCase()) ? text.toUpperCase() : text, space, text };
    });
}
