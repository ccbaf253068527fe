/**
 * Keeps an exercise's SQL, which may come from a stranger's link, inside its scratch database. No setting confines the
 * embedded engine, so the text is judged, and what is in doubt is refused.
 */
import { exampleSafety } from '@/lib/reference/example-safety';
import { classify } from '@/lib/sql/classify';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { splitStatements } from '@/lib/sql/statements';

/** What there is beyond the scratch database, as the engine lists it. Names are in lower case. */
export interface Outside {
  databases: Set<string>;
  tableFunctions: Set<string>;
}

const GENERATORS = /^(?:numbers|numbers_mt|zeros|values|generaterandom|generate_?series|view|null)$/;
/** These take the name of a file, table or dictionary as a string. A bare name can call them too: `* APPLY file`. */
const REACHING =
  /^(?:file|joinget\w*|dict(?:get\w*|has|isin)|hascolumnintable|ai(?:generate|classify|extract|translate|embed)\w*)$/;
/** Any other setting might lift a limit, name a file or hold SQL of its own. */
const HARMLESS_SETTINGS = /^(?:index_granularity|allow_nullable_key|join_use_nulls)$/;
const DATA_FORMATS = /^(?:csv|tsv|tabseparated|jsoneachrow)(?:withnames)?$/;

interface Word {
  kind: string;
  /** In lower case, without quotes. */
  text: string;
}

function wordsOf(sql: string): Word[] {
  return tokenize(sql)
    .filter((token) => !isTrivia(token))
    .map(({ kind, start, end }) => {
      const quote = kind === 'string' || kind === 'quotedIdentifier' ? 1 : 0;
      return { kind, text: sql.slice(start + quote, end - quote).toLowerCase() };
    });
}

/** The settings of the list that starts at `from`: `a = 1, b = 2`. Each value must be one plain token. */
function refusedSetting(words: Word[], from: number): string | undefined {
  for (let at = from; ; at += 4) {
    const [name, equals, value, next] = words.slice(at, at + 4);
    if (!name || !HARMLESS_SETTINGS.test(name.text) || equals?.text !== '=') return name?.text ?? '';
    if (!/^\w+$/.test(value?.text ?? '') || (next && next.kind !== 'word' && !/^[,)]$/.test(next.text)))
      return name.text;
    if (next?.text !== ',') return undefined;
  }
}

function reachOf(words: Word[], at: number, outside?: Outside): string | undefined {
  const { kind, text } = words[at]!;
  const [previous, next, afterNext] = [words[at - 1], words[at + 1], words[at + 2]];
  if (kind === 'data')
    return DATA_FORMATS.test(previous!.text) ? undefined : `has data in the format ${previous!.text}`;
  const isName = kind === 'word' || kind === 'quotedIdentifier';
  if (kind === 'string' && next?.text === '.') return 'names a database by a string';
  if (next?.text === '.' && outside?.databases.has(text)) return `names the database ${text}`;
  if (!isName) return undefined;
  if (REACHING.test(text)) return `uses ${text}, which reaches outside the exercise`;
  if (text === 'identifier' && previous?.text === ':') return 'takes a name from a parameter';
  if (
    kind === 'word' &&
    text === 'settings' &&
    next?.kind !== 'punctuation' &&
    /^[=,)]$/.test(afterNext?.text ?? ',')
  ) {
    const setting = next && refusedSetting(words, at + 1);
    if (setting) return `changes the setting ${setting}`;
  }
  if (next?.text !== '(' || GENERATORS.test(text) || !outside?.tableFunctions.has(text)) return undefined;
  // `format('{} kg', x)` is the string function of that name.
  if (
    text === 'format' &&
    afterNext?.kind === 'string' &&
    /\{\d*\}/.test(afterNext.text) &&
    words[at + 3]?.text === ','
  ) {
    return undefined;
  }
  return `reads from ${text}()`;
}

/** Why a script may not run, as the end of "It ...". Without `outside`, only what the text alone shows. */
export function whyRefused(script: string, outside?: Outside): string | undefined {
  const safety = exampleSafety(script);
  if (safety.kind === 'unsafe') return safety.reason;
  for (const { sql } of splitStatements(script)) {
    const words = wordsOf(sql);
    if (words[0]?.text === 'set') return 'has a SET statement';
    // A dictionary's source is looked up in the default database.
    if (words[0]?.text === 'create' && words.slice(1, 4).some(({ text }) => text === 'dictionary'))
      return 'creates a dictionary';
    for (const at of words.keys()) {
      const reach = reachOf(words, at, outside);
      if (reach) return reach;
    }
  }
  return undefined;
}

/** The one reading statement in `text`. Throws if there is anything else. */
export function soleQuery(text: string, outside?: Outside): string {
  const statements = splitStatements(text);
  if (statements.length === 0) throw new Error('Write a query first.');
  if (statements.length > 1) throw new Error(`Write one query, not ${statements.length} statements.`);
  const { sql } = statements[0]!;
  const { isQuery, mayWrite, format } = classify(sql);
  if (!isQuery || mayWrite) throw new Error('Only a query that reads is accepted. Start with SELECT or WITH.');
  if (format) throw new Error('Leave out the FORMAT clause: it is the rows that count.');
  // The reference's judge knows no query that starts with FROM.
  const reason = whyRefused(`SELECT * FROM (${sql}\n)`, outside);
  if (reason) throw new Error(`The query was not run: it ${reason}.`);
  return sql;
}
