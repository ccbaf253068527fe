/** Asks the engine for the value and type of each step. It runs the user's expression: call it only on request. */
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { ERROR_CODE, isEngineError, QueryError } from '@/lib/engine/errors';
import { readBounded, selectText } from '@/lib/engine/select';
import { formatBytes } from '@/lib/format';
import { decodeText, spellStrayBytes } from '@/lib/result/text';
import { parseTsv, TABLE_FORMAT, type TsvTable } from '@/lib/result/tsv';
import { baseType, isNumeric } from '@/lib/result/types';
import { parseValue, type Value } from '@/lib/result/value';
import { quoteString } from '@/lib/sql/quote';
import type { Expression } from './expression-tree';
import { listSteps, type Step } from './steps';
import { ALIAS_SUFFIX, holds, queryOver, settingsOf, type Subject } from './subjects';

export const SAMPLE_ROWS = 5;
/** A failure is looked for in more rows than are shown. */
const CHECKED_ROWS = 100_000;
const MAX_ANSWER_BYTES = 8 * 1024 * 1024;

/** The engine ends a message with the query that it was running, which is ours and not the user's. */
const ENGINE_CONTEXT =
  /(?::? while executing 'FUNCTION|[.:]? [Ii]n (?:scope|query) (?:SELECT|WITH|\(?[\w, ]+\)? ->)).*?(?=\. Maybe you meant|$)/s;
/** Hundreds of words, in most cases. */
const EXPECTED_TOKENS = /(?:: \.)? Expected one of: .*/s;

/** A value as a SQL literal or, inside a lambda, one of these for each element. */
export type Computed = string | Computed[];

export type Outcome =
  /** `rows` has an entry for each sample row. */
  | { status: 'computed'; type: string; rows: Computed[] }
  /** The innermost step that fails. */
  | { status: 'failed'; error: QueryError }
  /** It fails because a step inside it does. */
  | { status: 'blocked' }
  /** It fails by itself, but the call around it does not, as with the branch of an `if` that is not taken. */
  | { status: 'unused'; error: QueryError };

export interface Trace {
  steps: Step[];
  outcomes: Map<Step, Outcome>;
  /** The sample rows of the result are the groups of a GROUP BY. */
  isByGroup: boolean;
}

export interface TraceOptions extends Pick<QueryRequest, 'sessionId' | 'params' | 'settings' | 'signal'> {
  engine: Engine;
  isAggregateName(name: string): boolean;
}

async function readSmall(engine: Engine, request: QueryRequest): Promise<TsvTable> {
  const response = await engine.execute({ ...request, format: TABLE_FORMAT });
  const tooLarge = `The values take over ${formatBytes(MAX_ANSWER_BYTES)}. Try smaller ones.`;
  return parseTsv(decodeText(await readBounded(response, MAX_ANSWER_BYTES, tooLarge)));
}

/** For `catch`: passes an error on without what it quotes of our own query. */
function rethrowPlain(error: unknown): never {
  if (!isEngineError(error)) throw error;
  const message = error.message.replace(ENGINE_CONTEXT, '').replace(EXPECTED_TOKENS, '');
  const quotesOurs = isSyntaxError(error) && /__step|LIMIT 100000|100000\)/.test(message);
  throw new QueryError(quotesOurs ? 'Syntax error.' : message.replaceAll(ALIAS_SUFFIX, ''), error);
}

const isSyntaxError = (error: unknown): boolean => isEngineError(error) && error.code === ERROR_CODE.syntaxError;

/** It fails only because it was taken out of its place. */
function isNoValue(step: Step, outcome: Outcome): boolean {
  if (outcome.status !== 'unused') return false;
  // `day` in `dateDiff(day, a, b)`, `ANY (SELECT 1)`, or a part of a key of GROUP BY.
  return step.kind === 'name' || isSyntaxError(outcome.error) || outcome.error.codeName === 'NOT_AN_AGGREGATE';
}

function toComputed(text: string | null, type: string, lambdaDepth: number): Computed {
  const unnest = (value: Value, depth: number): Computed =>
    depth > 0 && value.kind === 'array'
      ? value.items.map((item) => unnest(item, depth - 1))
      : spellStrayBytes(value.text);
  if (text === null) return 'NULL';
  const value = parseValue(text, type);
  if (value.kind !== 'leaf') return unnest(value, lambdaDepth);
  const isBare = isNumeric(type) || /^(Bool|Interval|Variant|Dynamic|JSON)/.test(baseType(type));
  return spellStrayBytes(isBare ? text : quoteString(text));
}

export async function traceSubject(subject: Subject, options: TraceOptions): Promise<Trace> {
  const { engine, isAggregateName, ...request } = options;
  const isAggregate = ({ name, isWindow }: Expression): boolean => !!name && !isWindow && isAggregateName(name);
  const steps = listSteps(subject, isAggregate);
  const outcomes = new Map<Step, Outcome>();
  const query = (columns: string[], isPerRow: boolean, rows: number): string =>
    `${queryOver(subject, columns, { grouped: !isPerRow, isAggregate })}\nLIMIT ${rows}${settingsOf(subject)}`;

  const check = (sql: string, isPerRow: boolean): Promise<string> =>
    selectText(engine, {
      ...request,
      sql: `SELECT sum(ignore(__step)) FROM (${query([`(${sql}) AS __step`], isPerRow, CHECKED_ROWS)})`,
    }).catch(rethrowPlain);

  /** One query for all the steps of a level, so that they see the same rows, and the same `rand()`. */
  async function compute(wanted: Step[]): Promise<void> {
    for (const isPerRow of [true, false]) {
      const level = wanted.filter((step) => step.isPerRow === isPerRow);
      if (level.length === 0) continue;
      const columns = level.map(({ shownSql }, index) => `(${shownSql}) AS __step${index}`);
      const { types, rows } = await readSmall(engine, { ...request, sql: query(columns, isPerRow, SAMPLE_ROWS) }).catch(
        rethrowPlain,
      );
      level.forEach((step, index) => {
        const type = types[index]!;
        outcomes.set(step, {
          status: 'computed',
          type: type.slice('Array('.length * step.lambdaDepth, type.length - step.lambdaDepth),
          rows: rows.map((row) => toComputed(row[index] ?? null, type, step.lambdaDepth)),
        });
      });
    }
  }

  const root = steps.at(-1)!;
  const isByGroup = !root.isPerRow && subject.select.clauses.some(({ kind }) => kind === 'GROUP BY');
  try {
    await check(root.wholeSql, root.isPerRow);
    await compute(steps);
    return { steps, outcomes, isByGroup };
  } catch (error) {
    if (!isEngineError(error)) throw error;
    // The user's own text, parsed and not run, gives the message with the right position.
    if (isSyntaxError(error))
      await selectText(engine, { ...request, sql: `SELECT formatQuery(${quoteString(subject.sql)})` }).catch(
        (own: unknown) => isSyntaxError(own) && rethrowPlain(own),
      );
  }

  // If this fails, the fault is in the rest of the query, and the caller shows the engine's message.
  await check('1', root.isPerRow);
  const errors = new Map<Step, QueryError>();
  for (const step of steps) {
    await check(step.wholeSql, step.isPerRow).catch((error: unknown) => {
      if (!isEngineError(error)) throw error;
      errors.set(step, error);
    });
  }
  const failsToRoot = (step: Step | undefined): boolean => !step || (errors.has(step) && failsToRoot(step.parent));
  // If a lambda has no elements to run over, the fault is in its call or that call's arrays, and not in its body.
  const isInUnentered = ({ owner }: Step): boolean =>
    !!owner &&
    (steps.some((other) => other.kind === 'parameter' && other.owner === owner && errors.has(other)) ||
      isInUnentered(owner));
  const causes = [...errors.keys()].filter((step) => !isInUnentered(step));
  for (const [step, error] of errors) {
    const isAfterFailure = causes.some(
      (other) => other.parent === step || other.repeats.some((repeat) => holds(step, repeat)),
    );
    const status = !failsToRoot(step) ? 'unused' : isAfterFailure || isInUnentered(step) ? 'blocked' : 'failed';
    outcomes.set(step, { status, error } as Outcome);
  }
  await compute(steps.filter((step) => !errors.has(step)));
  return { steps: steps.filter((step) => !isNoValue(step, outcomes.get(step)!)), outcomes, isByGroup };
}
