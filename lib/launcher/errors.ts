import { errorMessage } from '@/lib/engine/errors';
/** A reason not to start that the user can mend. Its message is one line and holds the remedy. */
export class StartError extends Error {}

/** The ClickHouse errors that the launcher raises by itself. */
const CODES = {
  BAD_ARGUMENTS: 36,
  NOT_IMPLEMENTED: 48,
  SYNTAX_ERROR: 62,
  READONLY: 164,
  REQUIRED_PASSWORD: 194,
  TOO_MANY_SIMULTANEOUS_QUERIES: 202,
  NETWORK_ERROR: 210,
  QUERY_WITH_SAME_ID_IS_ALREADY_RUNNING: 216,
  SESSION_NOT_FOUND: 372,
  SESSION_IS_LOCKED: 373,
  INVALID_SESSION_TIMEOUT: 374,
  QUERY_WAS_CANCELLED: 394,
  ACCESS_DENIED: 497,
  AUTHENTICATION_FAILED: 516,
  STD_EXCEPTION: 1001,
};

/** An error in ClickHouse's wording: `Code: 62. DB::Exception: ... (SYNTAX_ERROR)`. */
export class QueryError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }

  is(name: keyof typeof CODES): boolean {
    return this.code === CODES[name];
  }
}

export function queryError(name: keyof typeof CODES, text: string): QueryError {
  return new QueryError(CODES[name], `Code: ${CODES[name]}. DB::Exception: ${text}. (${name})`);
}

export function toQueryError(error: unknown): QueryError {
  if (error instanceof QueryError) return error;
  const message = errorMessage(error).trimEnd();
  const code = /^Code: (\d+)\. /.exec(message)?.[1];
  if (!code) return queryError('STD_EXCEPTION', message);
  // chdb wraps some errors in themselves: "Code: 73. DB::Exception: Code: 73. DB::Exception: Unknown format".
  const unwrapped = message
    .replace(/^(Code: \d+\. DB::Exception: )\1+/, '$1')
    .replace(/( \([A-Z_]+\))(?: \(version [\d.]+\)\.\1)+$/, '$1');
  return new QueryError(Number(code), unwrapped);
}
