export const ERROR_CODE = {
  syntaxError: 62,
  unknownSetting: 115,
  sessionNotFound: 372,
  sessionIsLocked: 373,
  cannotScheduleTask: 439,
} as const;

interface QueryErrorDetails {
  /** `engine`: ClickHouse said so. `connection`: no answer, or a broken one. `session`: its state is gone. */
  kind: 'engine' | 'connection' | 'session';
  code?: number;
  /** Such as `UNKNOWN_TABLE`. Old servers send none. */
  codeName?: string;
  /** The engine's text, whole. */
  raw?: string;
  /** The connection failed during a statement that may write, so nobody knows whether it took effect. */
  mayHaveApplied?: boolean;
  cause?: unknown;
}

/** Why a query failed. `message` is fit to show: the engine's own words, less the code and version around them. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly kind: QueryErrorDetails['kind'];
  readonly code?: number;
  readonly codeName?: string;
  readonly raw: string;
  readonly mayHaveApplied: boolean;

  constructor(message: string, details: QueryErrorDetails) {
    super(message, { cause: details.cause });
    this.kind = details.kind;
    this.code = details.code;
    this.codeName = details.codeName;
    this.raw = details.raw ?? message;
    this.mayHaveApplied = details.mayHaveApplied ?? false;
  }
}

export const MAY_HAVE_APPLIED = 'The statement may or may not have been applied: check before you run it again.';

/** `Code: 60. DB::Exception: `, and before 21.9 `Code: 60, e.displayText() = DB::Exception: `. */
const HEAD = /^(?:Poco::Exception\. |std::exception\. )?Code: (\d+)[.,] (?:e\.displayText\(\) = )?(?:DB::\w+: )?/;
const VERSION = /(?: \(version [^()]*(?:\([^()]*\))?\)|, e\.what\(\) = DB::\w+)$/;
const CODE_NAME = / \(([A-Z][A-Z0-9_]+)\)$/;

/** Reads an error in ClickHouse's form; undefined for any other text, such as a proxy's error page. */
export function parseEngineError(text: string): QueryError | undefined {
  const raw = text.trim();
  const head = HEAD.exec(raw);
  if (!head) return undefined;
  const rest = raw.slice(head[0].length).replace(VERSION, '');
  const codeName = CODE_NAME.exec(rest)?.[1];
  return new QueryError(rest.replace(CODE_NAME, '').trim(), { kind: 'engine', code: Number(head[1]), codeName, raw });
}

/** Whether ClickHouse itself refused or failed, and not the way to it. */
export function isEngineError(error: unknown): error is QueryError {
  return error instanceof QueryError && error.kind === 'engine';
}

/** Whether the user, not a fault, ended the work. */
export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
