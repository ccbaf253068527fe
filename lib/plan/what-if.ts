/**
 * Tries skip indexes without building them on disk, with hypothetical indexes and EXPLAIN WHATIF. Those live in a
 * session, so a trial has a session of its own: the user's is left as it was, however the trial ends.
 */
import { ERROR_CODE, isEngineError } from '@/lib/engine/errors';
import { selectRows, selectText } from '@/lib/engine/select';
import { randomId } from '@/lib/id';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { quoteIdentifier } from '@/lib/sql/quote';
import { explainText, type ExplainTarget } from './explain';
import { joinConditions, type Condition } from './findings/conditions';
import { indexDefinition, type IndexCandidate } from './findings/index-candidates';
import type { WhatIf } from './model';
import { readWhatIf } from './readers/whatif';

/** The read that indexes are tried on. */
export interface TrialRead {
  /** As the plan names it. */
  table: string;
  /** As it is written in SQL. */
  sqlName: string;
  conditions: Condition[];
}

export type Outcome =
  | { status: 'estimated'; before: number; after: number }
  | { status: 'unusable'; reason: string }
  | { status: 'refused'; reason: string };

export interface Trial {
  /** One for each candidate, in order. */
  outcomes: Outcome[];
  /** What was explained in place of the user's query, which WHATIF would not take. */
  standIn?: string;
}

export class WhatIfMissingError extends Error {
  override name = 'WhatIfMissingError';
  override message = 'This engine has no hypothetical indexes or EXPLAIN WHATIF, which came with ClickHouse 26.6.';
}

const INDEX_NAME = 'planhouse_trial';

export async function tryIndexes(
  target: ExplainTarget,
  read: TrialRead,
  candidates: IndexCandidate[],
  signal?: AbortSignal,
): Promise<Trial> {
  const { engine } = target;
  const sessionId = randomId();
  const send = (sql: string) => selectText(engine, { sql, sessionId, signal });
  const drop = () => send(`DROP HYPOTHETICAL INDEX IF EXISTS ${INDEX_NAME} ON ${read.sqlName}`);
  const whatIf = async (sql: string) => readWhatIf(await explainText({ ...target, sql, sessionId }, 'WHATIF', signal));

  /** WHATIF takes a query on one table only, and this session lacks the user's temporary tables. */
  async function findStandIn(): Promise<string | undefined> {
    const own = await whatIf(target.sql).catch((error: unknown) =>
      isEngineError(error) ? error : Promise.reject(error),
    );
    if (!(own instanceof Error) && own.baseline.table === read.table) return undefined;
    // A plan does not show the members of an IN set.
    const written = read.conditions.filter(({ sql }) => !sql.includes('IN (…)'));
    if (written.length > 0) return `SELECT * FROM ${read.sqlName} WHERE ${joinConditions(written)}`;
    throw new Error(
      `EXPLAIN WHATIF takes a query on one table. Plan a query that reads only ${read.table}, with the filter to serve.`,
      { cause: own },
    );
  }

  async function tryOne(candidate: IndexCandidate, sql: string): Promise<Outcome> {
    const problem = problemWith(candidate);
    if (problem) return { status: 'refused', reason: problem };
    try {
      await drop();
      await send(`CREATE HYPOTHETICAL INDEX ${INDEX_NAME} ON ${read.sqlName} ${indexDefinition(candidate)}`);
      return outcomeOf(await whatIf(sql));
    } catch (error) {
      if (!isEngineError(error)) throw error;
      return { status: 'refused', reason: error.message };
    }
  }

  try {
    // None of the user's text is in this statement, so a syntax error means that the engine lacks the feature.
    await drop().catch((error: unknown) => {
      throw isEngineError(error) && error.code === ERROR_CODE.syntaxError ? new WhatIfMissingError() : error;
    });
    const [current] = await selectRows(engine, {
      sql: 'SELECT currentDatabase() AS name',
      sessionId: target.sessionId,
      signal,
    });
    await send(`USE ${quoteIdentifier(current!.name!)}`);
    const standIn = await findStandIn();
    const outcomes: Outcome[] = [];
    for (const candidate of candidates) outcomes.push(await tryOne(candidate, standIn ?? target.sql));
    return { outcomes, standIn };
  } finally {
    // A session that cannot be closed expires by itself, and nothing else knows its id.
    await engine.closeSession(sessionId).catch(() => undefined);
  }
}

/** Why a candidate's text cannot go into DDL, if it cannot. The engine judges the rest. */
export function problemWith({ expression, type, granularity }: IndexCandidate): string | undefined {
  if (!isSelfContained(expression)) return 'Give an expression, with its brackets and quotes closed.';
  if (!/^\w+\s*(?:\(.*\))?$/.test(type.trim()) || !isSelfContained(type))
    return 'Give a type, such as minmax or set(100).';
  if (!/^[1-9]\d*$/.test(granularity.trim())) return 'The granularity is a whole number from 1.';
  return undefined;
}

function isSelfContained(sql: string): boolean {
  const tokens = tokenize(sql);
  let depth = 0;
  for (const { kind, start, end, unterminated } of tokens) {
    const text = sql.slice(start, end);
    depth += Number(text === '(') - Number(text === ')');
    if (depth < 0 || unterminated || kind === 'semicolon' || kind === 'comment') return false;
  }
  return depth === 0 && !tokens.every(isTrivia);
}

function outcomeOf({ baseline, indexes: [index] }: WhatIf): Outcome {
  if (!index || index.granules.kind === 'missing' || baseline.granules === undefined) {
    return { status: 'unusable', reason: String(index?.fields.reason ?? 'The engine gave no estimate.') };
  }
  return { status: 'estimated', before: baseline.granules, after: index.granules.value };
}
