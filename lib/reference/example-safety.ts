/**
 * Judges from its text whether an example of the reference may be run. It errs on the side of unsafe: a statement,
 * table function or engine must be on a list to pass. It is meant for ClickHouse's own examples, and is no sandbox.
 */
import { STATEMENT_VERBS } from '@/lib/sql/keywords';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { splitStatements } from '@/lib/sql/statements';

export type ExampleSafety =
  /** Only reads. */
  | { kind: 'plain' }
  /** Makes or fills tables of the current database, or changes settings: give it a scratch database and session. */
  | { kind: 'setup' }
  /** The reason completes "This example ...". */
  | { kind: 'unsafe'; reason: string };

const RISKY_CALLS: [RegExp, string][] = [
  [/^(?:file|filesystem|catboost\w*|modelEvaluate)$/i, 'reaches files'],
  [/^(?:ai[A-Z_]|AI_|llm)/, 'calls an AI service'],
  [/^sleep/i, 'sleeps'],
  [/^(?:generateSerialID|logTrace|showCertificate|addressTo\w+|demangle|zookeeper\w+)$/i, 'acts on the server'],
  [/^(?:executable|eval)\w*$/i, 'runs other code'],
  [
    /^(?:url|s3|gcs|oss|cosn|hdfs|azureBlobStorage|remote|remoteSecure|cluster|clusterAllReplicas|mysql|postgresql|mongodb|redis|sqlite|jdbc|odbc|hive|ytsaurus|arrowFlight|hasColumnInTable|(?:iceberg|deltaLake|hudi|paimon)(?:S3|Azure|HDFS|Local)?|file(?=Cluster))(?:Cluster)?$/i,
    'reaches files or the network',
  ],
];
const LOCAL_TABLE_FUNCTIONS = /^(?:numbers|numbers_mt|zeros|values|generateRandom|generate_?series|format|view|null)$/i;
const LOCAL_ENGINES = /^(?:Memory|Null|Log|TinyLog|StripeLog|Join|Set|(?!Replicated|Shared)\w*MergeTree)$/i;
const QUERY = /^(?:\( )*(?:SELECT|WITH) /;
const SETUP =
  /^(?:CREATE (?:OR REPLACE )?(?:TEMPORARY )?(?:TABLE|VIEW|DICTIONARY)(?: IF NOT EXISTS)?|INSERT INTO(?: TABLE)?|DROP (?:TABLE|VIEW|DICTIONARY)(?: IF EXISTS)?) (\w+)(?= |$)( \.)?/;
/** A dictionary may only be filled from a table of the current database. */
const OTHER_SOURCE = /\bSOURCE \( (?!CLICKHOUSE \( (?:(?:TABLE ''|DB CURRENTDATABASE \( \)) )+\) \))/;
const RISKY_PHRASES: [RegExp, string][] = [
  [/\bAPPLY (?:\( )?(?:FILE|AI(?:GENERATE|EMBED|EXTRACT|CLASSIFY|TRANSLATE))\b/, 'reaches files or the network'],
  [/^DROP .* [.,] /, 'drops several tables, or one in a named database'],
  // The copy has the original's engine, which may write to other tables or to files.
  [/^CREATE (?:(?!SELECT |WITH ).)* AS \w+ \. /, 'copies a table of a named database'],
  [/\b(?:INTO OUTFILE|FROM INFILE|INSERT INTO (?:TABLE )?FUNCTION|FORMAT_SCHEMA\w*|DISK =)/, 'reaches files'],
  [/\b(?:ON CLUSTER|SYSTEM \. ZOOKEEPER\w*)\b/, 'reaches the network'],
  [/\b(?:PARALLEL WITH|REFRESH (?:EVERY|AFTER)|SET (?:DEFAULT )?ROLE|SYSTEM \. STACK_TRACE)\b/, 'acts on the server'],
];
/** In the arguments of these, FROM is followed by a value: `EXTRACT(DAY FROM now())`. */
const CALLS_WITH_FROM = /^(?:EXTRACT|TRIM|SUBSTRING|OVERLAY(?:UTF8)?)$/;

const unsafe = (reason: string): ExampleSafety => ({ kind: 'unsafe', reason });

/** The tables that FROM and JOIN name, as `name` or `database.name`. Some may be names that WITH defines. */
export function tablesRead(words: string[]): string[] {
  const callers: string[] = [];
  return words.flatMap((word, at) => {
    const previous = words[at - 1]?.toUpperCase() ?? '';
    if (word === '(') callers.push(previous);
    if (word === ')') callers.pop();
    const isSource = /^(?:FROM|JOIN)$/.test(previous) && !/^(?:ARRAY|FILL|DISTINCT)$/i.test(words[at - 2] ?? '');
    if (!isSource || CALLS_WITH_FROM.test(callers.at(-1) ?? '') || !/^\w/.test(word) || words[at + 1] === '(')
      return [];
    return [words[at + 1] === '.' ? `${word}.${words[at + 2] ?? ''}` : word];
  });
}

function findRisk(words: string[], keys: string[]): string | undefined {
  const callers: string[] = [];
  for (const [at, word] of words.entries()) {
    const previous = keys[at - 1] ?? '';
    if (word === '(') callers.push(previous);
    if (word === ')') callers.pop();
    const isEngine = previous === 'ENGINE' || (previous === '=' && keys[at - 2] === 'ENGINE');
    if (keys[0] === 'CREATE' && isEngine && word !== '=' && !LOCAL_ENGINES.test(word)) return `uses the ${word} engine`;
    if (words[at + 1] !== '(') continue;
    const risk = RISKY_CALLS.find(([pattern]) => pattern.test(word));
    if (risk) return risk[1];
    const isSource =
      /^(?:FROM|JOIN)$/.test(previous) && keys[at - 2] !== 'ARRAY' && !CALLS_WITH_FROM.test(callers.at(-1) ?? '');
    const isTemplate = keys[0] === 'CREATE' && previous === 'AS' && !/^(?:SELECT|WITH)$/.test(keys[at]!);
    if ((isSource || isTemplate) && word !== '(' && !LOCAL_TABLE_FUNCTIONS.test(word)) return `reads from ${word}()`;
  }
  const phrase = keys.join(' ');
  if (keys[0] === 'CREATE' && OTHER_SOURCE.test(phrase)) return 'fills a dictionary from outside its own database';
  return RISKY_PHRASES.find(([pattern]) => pattern.test(phrase))?.[1];
}

/** A statement's tokens, with strings emptied, and quoted names bare and free of spaces. */
export function wordsOf(sql: string): string[] {
  return tokenize(sql)
    .filter((token) => !isTrivia(token) && token.kind !== 'data')
    .map(({ kind, start, end }) => {
      if (kind === 'string') return "''";
      return kind === 'quotedIdentifier'
        ? sql.slice(start + 1, end - 1).replace(/[^\w\\]/g, '_')
        : sql.slice(start, end);
    });
}

export function exampleSafety(script: string): ExampleSafety {
  const created = new Set<string>();
  const touched = new Set<string>();
  let isSetup = false;
  for (const { sql } of splitStatements(script)) {
    const words = wordsOf(sql);
    if (words.some((word) => word.includes('\\'))) return unsafe('has an escape in a name');
    const keys = words.map((word) => word.toUpperCase());
    const risk = findRisk(words, keys);
    if (risk) return unsafe(risk);
    const phrase = keys.join(' ');
    if (QUERY.test(phrase) && !phrase.includes('INSERT INTO')) continue;
    isSetup = true;
    if (keys[0] === 'SET') continue;
    const [, table, isQualified] = SETUP.exec(phrase) ?? [];
    if (!table)
      return unsafe(
        STATEMENT_VERBS.has(keys[0]!) ? `acts on the server (${keys.slice(0, 2).join(' ')})` : 'is no known statement',
      );
    if (isQualified) return unsafe('changes a table in a named database');
    (keys[0] === 'CREATE' ? created : touched).add(table);
  }
  if ([...touched].some((table) => !created.has(table))) return unsafe('changes a table that it does not create');
  return { kind: isSetup ? 'setup' : 'plain' };
}
