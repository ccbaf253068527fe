/** Finds passwords and keys in SQL by where they stand, in half-typed and commented-out statements too. */
import { isTrivia, tokenize, type Range, type Token } from './lexer';
import { secretPositions, type CallSite } from './secret-arguments';

/** What ClickHouse writes in its own logs. */
export const MASK = '[HIDDEN]';

const SECRET_NAME =
  /(?:password|passwd|passphrase|secret|(?:^|_)pwd|(?:access|account|api|private|secret|encryption|customer)_?key(?:_id|_base64)?|(?:access|auth|api|bearer|oauth|refresh|sas|session|nats)_?token|credentials?|auth_header|authorization)$/i;
/** As a column these are ordinary; as a parameter or an option they are not. */
const SECRET_OPTION = /^(?:param_)?(?:token|pass|key_hex)$/i;
/** All else in a named collection or among headers is taken for a secret. */
const HARMLESS_OPTION =
  /^(?:url|uri|endpoint|host(?:name)?|port|addresses_expr|user(?:name)?|db|database|schema|table|collection|format|structure|compression(?:_method)?|filename|region|container|blob_path|storage_account_url|account_name|kafka_(?:broker_list|topic_list|group_name|format)|accept(?:-\w+)?|content-type|user-agent|range)$/i;
const TAKES_OPTIONS = /^(?:url|urlcluster|disk|http|kafka|nats|rabbitmq|[jo]dbc)$/i;
/** The first group is the secret, and ends each match. */
const INSIDE_TEXT = [
  /:\/\/[^\s/:@'"]{0,256}:((?:[^\s/'"\\]|\\.){1,512})(?=@)/g,
  /[?&](?:x-(?:amz|goog)-(?:signature|credential|security-token)|awsaccesskeyid|signature|sig|key|api[-_]?key|(?:\w{1,20}_)?(?:token|secret|password)|pwd)=([^\s&#'"`\\]+)/gi,
  /(?:^|[;\s'"])(?:accountkey|sharedaccess(?:signature|key)|pwd|password)=(\{[^}'\\]{0,256}\}|[^\s;'"`\\]+)/gi,
  /\b(?:Bearer|Authorization: Basic) ((?=[\w.~+/-]{0,64}[\d=_.-])[\w.~+/=-]{8,})/g,
];
const HOLDS_TEXT = new Set<Token['kind']>(['string', 'quotedIdentifier', 'comment', 'data']);
/** Enough of an argument to tell a format, a table or a URL. */
const ARGUMENT_TOKENS = 4;
const MAX_NAME_CHARS = 200;

export interface Secrets {
  /** In order and apart. A literal's quotes are left out. */
  ranges: Range[];
  /** The names of the `{name:Type}` that stand where a secret does. */
  parameters: string[];
}

interface Word extends Token {
  text: string;
}

/** An open bracket. `starts` has the index of each argument's first word. */
interface Call extends Omit<CallSite, 'values'> {
  starts: number[];
}

/** Whether a parameter or setting of this name holds a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) || SECRET_OPTION.test(name);
}

/** Credentials in URLs, connection strings and headers, wherever in `text` they are. */
export function findSecretsInText(text: string, offset: number = 0): Range[] {
  return INSIDE_TEXT.flatMap((pattern) =>
    [...text.matchAll(pattern)].map((match) => {
      const end = offset + match.index + match[0].length;
      return { start: end - match[1]!.length, end };
    }),
  );
}

function inner({ kind, text, start, end, unterminated }: Word): Range {
  if (kind !== 'string' && kind !== 'quotedIdentifier') return { start, end };
  const quoteLength = text.startsWith('$') ? text.indexOf('$', 1) + 1 : 1;
  return { start: start + quoteLength, end: unterminated ? end : end - quoteLength };
}

function unquoted(word?: Word): string {
  if (!word) return '';
  const { start, end } = inner(word);
  return word.text.slice(start - word.start, end - word.start);
}

/** The stretches of `words`, by index, whose literals are secret. */
function findSecretSpans(words: Word[]): Range[] {
  const spans: Range[] = [];
  const calls: Call[] = [];
  const upper = (at: number): string => words[at]?.text.toUpperCase() ?? '';
  let seen = new Set<string>();

  function close({ starts, ...call }: Call, end: number): void {
    const all = starts.map((start, at) => ({ start, end: (starts[at + 1] ?? end + 1) - 1 }));
    const named = new Set(all.filter(({ start }) => upper(start + 1) === '='));
    const positional = all.filter((it) => !named.has(it) && !/^(?:HEADERS|EXTRA_CREDENTIALS)$/.test(upper(it.start)));
    const values = positional.map(({ start, end }) =>
      words
        .slice(start, Math.min(end, start + ARGUMENT_TOKENS))
        .map(unquoted)
        .join(''),
    );
    const positions = secretPositions({ ...call, values });
    for (const position of positions ?? []) if (positional[position]) spans.push(positional[position]);
    const takesOptions = positions !== undefined || TAKES_OPTIONS.test(call.name);
    for (const { start, end } of named) {
      const name = unquoted(words[start]);
      const isSecret = /^headers$/i.test(call.name) ? !HARMLESS_OPTION.test(name) : takesOptions && isSecretName(name);
      if (isSecret) spans.push({ start: start + 2, end });
    }
  }

  function isSecretValue(at: number): boolean {
    const assigned = upper(at - 1) === '=';
    const name = unquoted(words[at - (assigned ? 2 : 1)]);
    if (name.length > MAX_NAME_CHARS) return false;
    if (SECRET_NAME.test(name)) return assigned || words[at - 1]!.kind === 'word';
    if (!assigned && /^value$/i.test(name)) return /^header$/i.test(calls.at(-1)?.name ?? '');
    if (!assigned) return seen.has('IDENTIFIED') && /^(?:BY|SALT)$/i.test(name);
    if (seen.has('NAMED') && seen.has('COLLECTION')) return !HARMLESS_OPTION.test(name);
    return /^param_/i.test(name) && SECRET_OPTION.test(name);
  }

  for (const [at, { kind, text }] of words.entries()) {
    if (kind === 'semicolon') {
      while (calls.length > 0) close(calls.pop()!, at);
      seen = new Set();
    } else if (kind === 'word') seen.add(upper(at));
    else if (text === ',') calls.at(-1)?.starts.push(at + 1);
    else if (text === ')' || text === ']') {
      if (calls.length > 0) close(calls.pop()!, at);
    } else if (text === '(' || text === '[') {
      const isEngine = upper(at - 2) === 'ENGINE' || (upper(at - 2) === '=' && upper(at - 3) === 'ENGINE');
      const engineOf = !isEngine ? undefined : seen.has('DATABASE') && !seen.has('TABLE') ? 'database' : 'table';
      calls.push({ name: text === '(' ? unquoted(words[at - 1]) : '', starts: [at + 1], engineOf });
    } else if (text === '{' && isSecretValue(at)) spans.push({ start: at, end: at + 3 });
    else if ((kind === 'string' || kind === 'quotedIdentifier') && isSecretValue(at)) {
      // Outside a definition, `password = "x"` compares two columns.
      if (kind === 'string' || seen.has('CREATE') || seen.has('ALTER')) spans.push({ start: at, end: at + 1 });
    }
  }
  while (calls.length > 0) close(calls.pop()!, words.length);
  return spans;
}

function scan(sql: string, offset: number, found: Secrets, isComment: boolean): void {
  const words: Word[] = [];
  const add = (range: Range): void => void found.ranges.push(range);
  for (const token of tokenize(sql)) {
    const { kind, start, end, unterminated } = token;
    const text = sql.slice(start, end);
    if (!isTrivia(token)) words.push({ kind, start: offset + start, end: offset + end, unterminated, text });
    if (!isComment && HOLDS_TEXT.has(kind)) findSecretsInText(text, offset + start).forEach(add);
  }

  // Spans nest, so each only marks where it opens and closes.
  const opened = new Int32Array(words.length + 4);
  for (const { start, end } of findSecretSpans(words)) {
    if (start >= end) continue;
    opened[start]!++;
    opened[end]!--;
    const isAlone = end === start + 1;
    if (isAlone && (words[start]!.kind === 'number' || words[start]!.text.startsWith('"'))) add(inner(words[start]!));
  }
  const aliases = new Set<string>();
  let depth = 0;
  for (const [at, word] of words.entries()) {
    if ((depth += opened[at]!) === 0) continue;
    if (word.kind === 'string') add(inner(word));
    else if (word.kind === 'word' && words[at - 1]?.text === '{') found.parameters.push(word.text);
    else if (word.kind === 'word') aliases.add(word.text);
  }
  // WITH 'k' AS key SELECT encrypt('aes-128-ecb', name, key)
  for (const [at, word] of words.entries()) {
    if (word.kind !== 'string' || words[at + 1]?.text.toUpperCase() !== 'AS') continue;
    const alias = unquoted(words[at + 2]);
    if (aliases.has(alias) || SECRET_NAME.test(alias)) add(inner(word));
  }
}

/** Each run of comments with its marks blanked, so that a statement commented out line by line reads as one. */
function commentedCode(sql: string): { text: string; start: number }[] {
  const runs: { text: string; start: number }[] = [];
  if (!/--|\/[/*]|#/.test(sql)) return runs;
  let run: (typeof runs)[number] | undefined;
  for (const token of tokenize(sql)) {
    const text = sql.slice(token.start, token.end);
    if (!isTrivia(token)) run = undefined;
    else if (token.kind === 'comment') {
      if (!run) runs.push((run = { text: '', start: token.start }));
      // The apostrophe of "don't" would open a string.
      run.text += `  ${text
        .slice(2)
        .replace(/\*\/$/, '  ')
        .replace(/(?<=\w)'(?=(?:s|t|ll|re|ve|d|m)\s)/g, ' ')}`;
    } else if (run) run.text += text;
  }
  return runs;
}

export function findSecrets(sql: string): Secrets {
  const found: Secrets = { ranges: [], parameters: [] };
  scan(sql, 0, found, false);
  for (const { text, start } of commentedCode(sql)) {
    const inComment: Secrets = { ranges: [], parameters: [] };
    scan(text, start, inComment, true);
    // A string that a comment leaves open must not take the comment's end with it.
    for (const range of inComment.ranges)
      if (!/\n|\*\//.test(sql.slice(range.start, range.end))) found.ranges.push(range);
  }
  const ranges = mergeRanges(found.ranges).filter(({ start, end }) => sql.slice(start, end) !== MASK);
  return { ...found, ranges };
}

function mergeRanges(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (const range of ranges.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && range.start <= last.end) last.end = Math.max(last.end, range.end);
    else merged.push({ ...range });
  }
  return merged;
}

/** `text` with each range, overlapping ones as one, replaced by what `cover` gives for its length. */
export function coverRanges(text: string, ranges: Range[], cover: (length: number) => string = () => MASK): string {
  let [result, at] = ['', 0];
  for (const { start, end } of mergeRanges(ranges)) {
    result += text.slice(at, start) + cover(end - start);
    at = end;
  }
  return result + text.slice(at);
}
