/** Syntax errors from the engine's own parser. `formatQuery` takes the statement as a string, so none of it runs. */
import type { Engine } from '@/lib/engine/engine';
import { ERROR_CODE, isEngineError } from '@/lib/engine/errors';
import { selectText } from '@/lib/engine/select';
import { tokenize } from '@/lib/sql/lexer';
import { quoteString } from '@/lib/sql/quote';
import { coverRanges, findSecrets } from '@/lib/sql/secrets';
import type { Diagnostic } from './model';
import { describeSyntaxError } from './syntax-message';

/** Even at three bytes a character, this stays under the default `max_query_size`. */
export const MAX_CHECKED_CHARS = 50_000;
const MAX_REMEMBERED = 500;
const UNKNOWN_FUNCTION = 46;

/**
 * Without the rows of an INSERT, and with secrets blanked: a server hides those of a statement from its logs, but not
 * those inside a string. Offsets stay as they are.
 */
function textToParse(statement: string): string {
  const start = statement.slice(0, MAX_CHECKED_CHARS + 1);
  const sql = coverRanges(start, findSecrets(start).ranges, (length) => '0'.repeat(length));
  let text = '';
  for (const token of tokenize(sql)) {
    if (token.kind === 'data') break;
    const written = sql.slice(token.start, token.end);
    text += written;
    if (/^VALUES$/i.test(written) && /^INSERT\b/i.test(sql) && !/\b(?:SELECT|FUNCTION)\b/i.test(text)) break;
  }
  return text;
}

export class SyntaxChecker {
  private readonly answers = new Map<string, Diagnostic | null>();
  private isSupported = true;

  constructor(private readonly engine: Pick<Engine, 'execute'>) {}

  /** The statement's error, null if it has none or the engine cannot tell, undefined if it has not been asked. */
  known(sql: string): Diagnostic | null | undefined {
    return this.isSupported ? this.answers.get(sql) : null;
  }

  /** Never rejects. Undefined if the engine was out of reach, which is not remembered. */
  async check(sql: string): Promise<Diagnostic | null | undefined> {
    const known = this.known(sql);
    if (known !== undefined) return known;
    const answer = await this.ask(sql);
    if (answer === undefined) return undefined;
    if (this.answers.size >= MAX_REMEMBERED) this.answers.delete(this.answers.keys().next().value!);
    // A slice keeps the whole of its script alive; a copy does not.
    this.answers.set(structuredClone(sql), answer);
    return answer;
  }

  private async ask(sql: string): Promise<Diagnostic | null | undefined> {
    const text = textToParse(sql);
    if (text.length > MAX_CHECKED_CHARS) return null;
    try {
      // A literal travels in the body, while a bound parameter would have to fit in the URL.
      await selectText(this.engine, { sql: `SELECT length(formatQuery(${quoteString(text)})) AS parsed` });
      return null;
    } catch (error) {
      if (!isEngineError(error)) return undefined;
      if (error.code === UNKNOWN_FUNCTION) this.isSupported = false;
      return (error.code === ERROR_CODE.syntaxError && describeSyntaxError(error.message, text)) || null;
    }
  }
}
