/** How an example's live outcome stands to the answer that the docs print. */
import { errorMessage, isEngineError } from '@/lib/engine/errors';
import type { QueryResult } from '@/lib/result/read-result';
import { parseField } from '@/lib/result/tsv';
import type { ExampleOutcome } from './run-example';

export type Verdict =
  'same' | 'rounded' | 'reordered' | 'varies' | 'differs' | 'unprinted' | 'failsAsPrinted' | 'fails';

const TIME_OR_CHANCE =
  /\b(?:now\w*|today|yesterday|UTC_?timestamp|rand\w*|generate(?:UUID|ULID|Snowflake|Random)\w*|fuzz\w+|array\w*(?:Shuffle|RandomSample)|groupArraySample|uptime|dateTimeToUUIDv7|obfuscateQuery|currentQueryID|localtime)\s*\(|\bcurrent_?(?:date|timestamp)\b/i;
/** Processors and libraries disagree in the last digits of a float. */
const FLOAT_TOLERANCE = 1e-6;
const BORDER = /^\s*(?:[┌└├┏┡┣┗]|─+\s*$|Row \d+:\s*$|\d+ rows? in set|(?:Totals|Extremes):)/;

/** Formats differ in quotes, escapes, spaces and how they write NULL, none of which is part of a value. */
function tokensOf(values: string[]): string[] {
  const text = values.join(' ').replace(/ᴺᵁᴸᴸ|\\N\b/g, 'NULL');
  return text.replace(/\\[nt0]|\p{Cc}/gu, ' ').match(/[[\](){}]|[^\s'",\\[\](){}]+/g) ?? [];
}

/** The values of an answer printed as a box, vertically or as plain lines. */
function printedValues(text: string): string[] {
  const isVertical = /^Row \d+:|^\w+\(.*\): /m.test(text);
  return text
    .split('\n')
    .filter((line) => !BORDER.test(line) && !line.includes('┃') && !line.startsWith('-- '))
    .flatMap((line) => {
      if (line.includes('│')) return line.split('│').slice(1, line.indexOf('│') === line.lastIndexOf('│') ? 2 : -1);
      return isVertical ? line.replace(/^.*?:(?: |$)/, '') : line;
    });
}

async function liveValues(result: QueryResult): Promise<string[]> {
  if (result.kind !== 'table') return printedValues(await result.toBlob().text());
  const lines = [...Array(result.rowCount).keys(), ...result.summaryRows.map(({ line }) => line)];
  return lines.length === 0 ? [] : result.rawFields(lines).flatMap((row) => row.map((it) => parseField(it) ?? 'NULL'));
}

function isClose(got: string, wanted: string | undefined = ''): boolean {
  if (got === wanted) return true;
  const hasFraction = got.includes('.') || wanted.includes('.');
  return hasFraction && Math.abs(Number(got) - Number(wanted)) <= FLOAT_TOLERANCE * Math.abs(Number(wanted));
}

export async function judgeOutcome(
  script: string,
  { answers, error }: ExampleOutcome,
  printed: string,
): Promise<Verdict> {
  if (error) {
    const isPrinted =
      isEngineError(error) && (printed.includes(`Code: ${error.code}.`) || printed.includes(errorMessage(error)));
    return isPrinted ? 'failsAsPrinted' : 'fails';
  }
  if (printed.trim() === '') return 'unprinted';
  const wanted = tokensOf(printedValues(printed));
  const all = await Promise.all(answers.map(async ({ result }) => tokensOf(await liveValues(result))));
  // Of several queries, the docs often print the last one's answer only.
  const candidates = [all.flat(), all.at(-1) ?? []];
  if (candidates.some((got) => got.join() === wanted.join())) return 'same';
  if (candidates.some((got) => got.length === wanted.length && got.every((it, at) => isClose(it, wanted[at]))))
    return 'rounded';
  if (TIME_OR_CHANCE.test(script)) return 'varies';
  return candidates.some((got) => got.toSorted().join() === wanted.toSorted().join()) ? 'reordered' : 'differs';
}

const CAUSES: Record<string, string> = {
  UNKNOWN_TABLE: 'reads a table that it does not create',
  UNKNOWN_DATABASE: 'reads a table that it does not create',
  UNKNOWN_FUNCTION: 'calls a function that this build of ClickHouse lacks',
  SUPPORT_IS_DISABLED: 'needs a feature that is switched off in this engine',
  FUNCTION_NOT_ALLOWED: 'needs a feature that is switched off in this engine',
  NOT_IMPLEMENTED: 'needs a feature that this engine lacks',
  DICTIONARIES_WAS_NOT_LOADED: 'needs data that a server is configured with',
  NO_ELEMENTS_IN_CONFIG: 'needs data that a server is configured with',
  SYNTAX_ERROR: 'is not valid SQL as printed',
  TIMEOUT_EXCEEDED: 'needs more than an example’s limits allow',
  MEMORY_LIMIT_EXCEEDED: 'needs more than an example’s limits allow',
  TOO_MANY_ROWS_OR_BYTES: 'needs more than an example’s limits allow',
};

/** Completes "This example ...", for one that fails as the docs print it. */
export function failureCause(error: unknown): string {
  if (!isEngineError(error)) return 'could not be run to its end';
  return CAUSES[error.codeName ?? ''] ?? 'is refused by this engine as printed';
}
