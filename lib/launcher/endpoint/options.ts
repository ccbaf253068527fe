import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { queryError } from '../errors';

export interface SessionOptions {
  id: string;
  timeoutSeconds: number;
  mustExist: boolean;
  closesAfter: boolean;
}

/** What a request asks for, apart from its SQL. */
export interface RequestOptions {
  queryId: string;
  replacesRunningQuery: boolean;
  defaultFormat: string;
  database: string | undefined;
  session: SessionOptions | undefined;
  /** ClickHouse's levels: 1 refuses writes and SET, 2 only writes. */
  readonly: number;
  waitsForEnd: boolean;
  settings: Map<string, string>;
  /** Query parameters, by their `param_` names. */
  parameters: Map<string, string>;
}

const DEFAULT_SESSION_SECONDS = 60;
const MAX_SESSION_SECONDS = 3600;

/** URL parameters that speak to the HTTP layer. All others are settings or query parameters. */
const HTTP_PARAMETERS = new Set([
  ...['query', 'query_id', 'replace_running_query', 'database', 'default_format', 'readonly'],
  ...['user', 'password', 'quota_key', 'role', 'stacktrace', 'client_protocol_version'],
  ...['session_id', 'session_timeout', 'session_check', 'close_session'],
  ...['wait_end_of_query', 'http_wait_end_of_query', 'buffer_size', 'compress', 'decompress'],
]);

function readSession(url: URLSearchParams): SessionOptions | undefined {
  const id = url.get('session_id');
  if (!id) return undefined;
  const timeout = url.get('session_timeout') ?? String(DEFAULT_SESSION_SECONDS);
  if (!/^\d+$/.test(timeout) || Number(timeout) > MAX_SESSION_SECONDS) {
    throw queryError(
      'INVALID_SESSION_TIMEOUT',
      `Invalid session timeout '${timeout}': give whole seconds, at most ${MAX_SESSION_SECONDS}`,
    );
  }
  return {
    id,
    timeoutSeconds: Number(timeout),
    mustExist: isOn(url, 'session_check'),
    closesAfter: isOn(url, 'close_session'),
  };
}

function isOn(url: URLSearchParams, name: string): boolean {
  return /^(1|true)$/i.test(url.get(name) ?? '');
}

export function readOptions(request: IncomingMessage, url: URLSearchParams): RequestOptions {
  if (isOn(url, 'compress') || isOn(url, 'decompress')) {
    throw queryError('NOT_IMPLEMENTED', "The embedded engine does not speak ClickHouse's own compression");
  }
  const readonly = url.get('readonly') ?? '0';
  if (!/^[012]$/.test(readonly)) throw queryError('BAD_ARGUMENTS', `readonly is 0, 1 or 2, not '${readonly}'`);

  const header = (name: string): string => Buffer.from(String(request.headers[name] ?? ''), 'latin1').toString();
  const rest = [...url].filter(([name]) => name && !HTTP_PARAMETERS.has(name));
  return {
    // As on a server, control characters become spaces, for the id goes back in a header.
    queryId: (url.get('query_id') || header('x-clickhouse-query-id') || randomUUID()).replace(/\p{Cc}/gu, ' '),
    replacesRunningQuery: isOn(url, 'replace_running_query'),
    defaultFormat: url.get('default_format') || header('x-clickhouse-format') || 'TabSeparated',
    database: url.get('database') || header('x-clickhouse-database') || undefined,
    session: readSession(url),
    readonly: Number(readonly) || (request.method === 'POST' ? 0 : 2),
    waitsForEnd: isOn(url, 'wait_end_of_query') || isOn(url, 'http_wait_end_of_query'),
    settings: new Map(rest.filter(([name]) => !name.startsWith('param_'))),
    parameters: new Map(rest.filter(([name]) => name.startsWith('param_'))),
  };
}
