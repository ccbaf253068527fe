/** One request to ClickHouse's HTTP interface, through @clickhouse/client-web and round its traps. */
import { classify } from '@/lib/sql/classify';
import type { Progress, QueryRequest, QueryResponse } from './engine';
import { MAY_HAVE_APPLIED, parseEngineError, QueryError } from './errors';
import { withoutLateError } from './late-error';
import { RELAY_FAILURE_HEADER, RELAY_LOGIN_HEADER, RELAY_PATH } from './relay-protocol';
import { withoutUntaggedError } from './untagged-error';

export interface HttpEndpoint {
  /** The address of the HTTP interface, path included. A function, since a prerendered page has no address yet. */
  url(): string;
  /** What to try when the endpoint does not answer. */
  unreachableRemedy: string;
  /** Asked for at each request, and sent as UTF-8 in a header. */
  credentials?(): { user: string; password: string };
  /** Where a statement runs, unless its request names a database or its session has had a USE. */
  database?: string;
  /** Active unless the session has had a SET ROLE. Servers before 24.4 refuse it. */
  role?: string;
}

export interface HttpRequest extends Omit<QueryRequest, 'queryId'> {
  queryId: string;
  role?: string;
}

const DEFAULT_FORMAT = 'TabSeparatedWithNamesAndTypes';
/** The longest that a timer can wait. The client's own limit would fail any query that is silent for 30 s. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;
const MAX_FOREIGN_ERROR_CHARS = 500;

/** Settings travel in the URL, where these names would add to the statement, or change who runs it. */
const NOT_SETTINGS = ['query', 'user', 'password', 'role', 'session_id', 'query_id', 'quota_key'];

export async function send(endpoint: HttpEndpoint, request: HttpRequest): Promise<QueryResponse> {
  const impostor = NOT_SETTINGS.find((name) => request.settings?.[name] !== undefined);
  if (impostor) throw new QueryError(`“${impostor}” is not a setting. Remove it under Settings.`, { kind: 'engine' });

  const response = await post(endpoint, request);
  if (!response.ok || response.headers.has('X-ClickHouse-Exception-Code')) throw await refusal(response, request);

  const tag = response.headers.get('X-ClickHouse-Exception-Tag');
  const chunks = readChunks(response, request);
  const format = response.headers.get('X-ClickHouse-Format') ?? expectedFormat(request);
  return {
    format,
    body: tag ? withoutLateError(chunks, tag) : withoutUntaggedError(chunks, format),
    summary: () => parseSummary(response.headers.get('X-ClickHouse-Summary')),
  };
}

/** Sends a short statement that the browser delivers even if the page closes first. Nobody reads the answer. */
export function sendLast(endpoint: HttpEndpoint, sql: string, parameters: Record<string, string> = {}): void {
  const url = new URL(`?${new URLSearchParams(parameters)}`, endpoint.url());
  fetch(url, { ...login(endpoint, url), method: 'POST', body: sql, keepalive: true }).catch(() => {});
}

/** Old servers do not name the format, and before 25.1 another origin may not read that they do. */
function expectedFormat(request: HttpRequest): string {
  const { verb, format } = classify(request.sql);
  // The FORMAT of an INSERT describes its data.
  return (verb === 'INSERT' ? undefined : format?.name) ?? request.format ?? DEFAULT_FORMAT;
}

/** For a request that may have reached the server. */
function connectionLost(message: string, { sql }: HttpRequest, cause?: unknown): QueryError {
  const mayHaveApplied = classify(sql).mayWrite;
  const text = mayHaveApplied ? `${message}\n${MAY_HAVE_APPLIED}` : message;
  return new QueryError(text, { kind: 'connection', mayHaveApplied, cause });
}

async function post(endpoint: HttpEndpoint, request: HttpRequest): Promise<Response> {
  const url = new URL(endpoint.url());
  let response: Response | undefined;
  try {
    const { createClient, ClickHouseLogLevel } = await import('@clickhouse/client-web');
    const client = createClient({
      // The client would take a path in `url` for the database.
      url: url.origin,
      pathname: url.pathname,
      // With keep-alive, a query over 64 KB fails in the browser.
      keep_alive: { enabled: false },
      request_timeout: NO_TIMEOUT_MS,
      log: { level: ClickHouseLogLevel.OFF },
      // The client trims the query, which cuts inline data short, and it cuts error messages short too. So it gets
      // neither. Its Authorization header would hide the launcher's login, which the browser holds.
      fetch: async (address, init) => {
        const { sql, data, signal } = request;
        const target = data ? `${address}&query=${encodeURIComponent(sql)}` : address;
        response = await fetch(target, { ...init, ...login(endpoint, url), body: data ?? sql, signal });
        return new Response();
      },
    });
    await client.exec({
      query: '',
      query_id: request.queryId,
      session_id: request.sessionId,
      role: request.role || undefined,
      clickhouse_settings: {
        ...request.settings,
        ...Object.fromEntries(Object.entries(request.params ?? {}).map(([name, value]) => [`param_${name}`, value])),
        database: request.database || undefined,
        default_format: (request.format ?? DEFAULT_FORMAT) as never,
      },
    });
    return response!;
  } catch (cause) {
    request.signal?.throwIfAborted();
    throw connectionLost(`No answer from ${url.host}. ${endpoint.unreachableRemedy}`, request, cause);
  }
}

function login(endpoint: HttpEndpoint, url: URL): Pick<RequestInit, 'headers' | 'credentials'> {
  const given = endpoint.credentials?.();
  const user = given?.user || 'default';
  // Without a header there is no preflight, which old servers cannot answer.
  if (!given || (user === 'default' && !given.password)) return { headers: {} };
  const basic = `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${user}:${given.password}`)))}`;
  if (url.pathname.startsWith(RELAY_PATH)) return { headers: { [RELAY_LOGIN_HEADER]: basic } };
  // A browser answers a 401 with a login prompt of its own, unless the request forgoes the logins that it holds.
  return { headers: { Authorization: basic }, credentials: 'omit' };
}

async function refusal(response: Response, request: HttpRequest): Promise<QueryError> {
  const text = await response.text().catch(() => '');
  const said = text.trim().slice(0, MAX_FOREIGN_ERROR_CHARS) || response.statusText;
  const message = `HTTP ${response.status}: ${said}`;
  const relayFailure = response.headers.get(RELAY_FAILURE_HEADER);
  const engineError = relayFailure ? undefined : (parseEngineError(text) ?? errorInJson(text));
  if (engineError) return engineError;
  // A proxy that gives up on a server has often passed the statement on.
  const mayHaveArrived = relayFailure ? relayFailure === 'broken' : response.status >= 500;
  return mayHaveArrived ? connectionLost(message, request) : new QueryError(message, { kind: 'connection' });
}

/** With `http_write_exception_in_output_format`, the error of a JSON format is a field of the document. */
function errorInJson(text: string): QueryError | undefined {
  const literal = /"exception": ?("Code: .*")\s*\}\s*$/.exec(text)?.[1];
  try {
    return literal === undefined ? undefined : parseEngineError(JSON.parse(literal));
  } catch {
    return undefined;
  }
}

async function* readChunks(response: Response, request: HttpRequest): AsyncGenerator<Uint8Array> {
  const reader = response.body?.getReader();
  if (!reader) return;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (cause) {
    request.signal?.throwIfAborted();
    throw connectionLost('The connection broke before the result was complete.', request, cause);
  } finally {
    reader.cancel().catch(() => {});
  }
}

const SUMMARY_FIELDS: Record<string, keyof Progress> = {
  read_rows: 'readRows',
  read_bytes: 'readBytes',
  total_rows_to_read: 'totalRows',
  written_rows: 'writtenRows',
  memory_usage: 'memoryBytes',
};

function parseSummary(header: string | null): Partial<Progress> {
  const summary: Partial<Progress> = {};
  for (const [, name, value] of (header ?? '').matchAll(/"(\w+)":"?(\d+)/g)) {
    const field = SUMMARY_FIELDS[name!];
    if (field) summary[field] = Number(value);
  }
  return summary;
}
