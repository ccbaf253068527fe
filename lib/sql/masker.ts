/** Hides the secrets of some SQL, there and wherever the engine repeats them: errors, plans and column names. */
import type { Range } from './lexer';
import { coverRanges, findSecrets, findSecretsInText, isSecretName, MASK } from './secrets';

/** A shorter secret is sought only between quotes, or it would match ordinary words and numbers. */
const MIN_BARE_CHARS = 5;
/** Errors cut the SQL that they quote, so this much of a secret's start counts as the secret. */
const MIN_START_CHARS = 8;
const MAX_SOUGHT = 200;

type Values = Record<string, string>;

export interface Masker {
  /** How many different secrets there are in what the masker was made from. */
  count: number;
  sql(sql: string): string;
  /** Parameters or settings. */
  values(values: Values): Values;
  /** What the engine wrote. */
  text(text: string): string;
}

export const NO_MASKER: Masker = { count: 0, sql: (sql) => sql, values: (values) => values, text: (text) => text };

function occurrences(text: string, secret: string): Range[] {
  const found: Range[] = [];
  const head = secret.slice(0, MIN_START_CHARS);
  for (let start = text.indexOf(head); start >= 0;) {
    let end = start + head.length;
    while (end - start < secret.length && text[end] === secret[end - start]) end++;
    const [before = '', after = ''] = [text[start - 1], text[end]];
    const standsAlone = secret.length < MIN_BARE_CHARS ? before === "'" && /['\\]/.test(after) : !/\w/.test(after);
    if (standsAlone && (secret.length >= MIN_START_CHARS || !/\w/.test(before))) found.push({ start, end });
    start = text.indexOf(head, end);
  }
  return found;
}

export function createMasker(sqls: string[], valueSets: Values[] = []): Masker {
  const secrets = new Set<string>();
  const parameters = new Set<string>();
  const note = (text: string, ranges: Range[]): void =>
    ranges.forEach(({ start, end }) => secrets.add(text.slice(start, end)));
  const inValue = (name: string, value: string): Range[] =>
    parameters.has(name) || isSecretName(name) ? [{ start: 0, end: value.length }] : findSecretsInText(value);

  for (const sql of new Set(sqls)) {
    const found = findSecrets(sql);
    note(sql, found.ranges);
    found.parameters.forEach((name) => parameters.add(name));
  }
  for (const [name, value] of valueSets.flatMap(Object.entries)) note(value, inValue(name, value));
  secrets.delete('');
  secrets.delete(MASK);

  // The engine writes a secret's value, or escapes it in its own way.
  const sought = new Set(
    [...secrets].slice(0, MAX_SOUGHT).flatMap((written) => {
      const value = written.replace(/\\(.)|'(')/gs, '$1$2');
      return [written, value, value.replace(/['\\]/g, '\\$&')];
    }),
  );
  return {
    count: secrets.size,
    sql: (sql) => coverRanges(sql, findSecrets(sql).ranges),
    values: (values) =>
      Object.fromEntries(Object.entries(values).map(([name, it]) => [name, coverRanges(it, inValue(name, it))])),
    text: (text) =>
      coverRanges(text, [
        ...(text.includes("'") ? findSecrets(text).ranges : []),
        ...findSecretsInText(text),
        ...[...sought].flatMap((secret) => occurrences(text, secret)),
      ]),
  };
}

/** A statement and its error, as history keeps them. */
export function maskRun<Run extends { sql: string; error?: string }>(run: Run, valueSets?: Values[]): Run {
  const masker = createMasker([run.sql], valueSets);
  return { ...run, sql: masker.sql(run.sql), ...(run.error !== undefined && { error: masker.text(run.error) }) };
}
