/** Passes one request to a server, and its answer back. */
import * as http from 'node:http';
import * as https from 'node:https';
import { RELAY_FAILURE_HEADER, type RelayFailure } from '@/lib/engine/relay-protocol';

const CONNECT_TIMEOUT_MS = 10_000;
/** Progress headers add up during a long query. */
const MAX_HEADER_BYTES = 16 * 1024 * 1024;
/** Not `WWW-Authenticate`, which opens the browser's login prompt, nor cookies, nor the server's CORS headers. */
const ANSWER_HEADER = /^(?:x-clickhouse-(?!progress$).*|content-(?:type|encoding)|retry-after)$/;

export interface Target {
  server: URL;
  /** With its `?`, or empty. */
  search: string;
  headers: http.OutgoingHttpHeaders;
}

export function fail(response: http.ServerResponse, status: number, failure: RelayFailure, text: string): void {
  response.writeHead(status, {
    'Content-Type': 'text/plain; charset=utf-8',
    [RELAY_FAILURE_HEADER]: failure,
    // What is left of the body would be read as the next request.
    ...(!response.req.complete && { Connection: 'close' }),
  });
  response.end(`${text}\n`);
}

export function forward(request: http.IncomingMessage, response: http.ServerResponse, target: Target): void {
  const { server, search, headers } = target;
  const isSecure = server.protocol === 'https:';
  const outgoing = (isSecure ? https : http).request(server, {
    method: request.method,
    path: server.pathname + search,
    headers,
    // A connection a request: a kept one may be closing as it is used, and a statement is never sent twice.
    agent: false,
    maxHeaderSize: MAX_HEADER_BYTES,
  });

  let isConnected = false;
  const timer = setTimeout(() => outgoing.destroy(new Error('timed out')), CONNECT_TIMEOUT_MS);
  outgoing.once('socket', (socket) =>
    socket.once(isSecure ? 'secureConnect' : 'connect', () => {
      isConnected = true;
      clearTimeout(timer);
    }),
  );
  outgoing.on('error', (error: NodeJS.ErrnoException) => {
    clearTimeout(timer);
    if (response.headersSent) return;
    const reason = error.code ?? error.message;
    if (isConnected) fail(response, 502, 'broken', `${server.host} gave Planhouse no HTTP answer (${reason}).`);
    else {
      const remedy = 'Check that the server runs, and the address after --server.';
      fail(response, 502, 'unreachable', `Planhouse cannot reach ${server.host} (${reason}). ${remedy}`);
    }
  });
  outgoing.once('response', (answer) => passBack(answer, response, server));
  response.once('close', () => outgoing.destroy());
  request.pipe(outgoing);
}

function passBack(answer: http.IncomingMessage, response: http.ServerResponse, server: URL): void {
  const status = answer.statusCode!;
  if (status >= 300 && status < 400) {
    const place = answer.headers.location?.split('?', 1)[0] ?? 'another address';
    const text = `${server.host} redirects to ${place}, and Planhouse follows no redirect. Give --server the final address.`;
    return fail(response, 502, 'redirect', text);
  }
  for (const [name, value] of Object.entries(answer.headers)) {
    if (ANSWER_HEADER.test(name)) response.setHeader(name, value!);
  }
  // Node throws on a status that HTTP does not have.
  response.writeHead(status < 200 ? 502 : status).flushHeaders();
  answer.pipe(response);
  // A broken transfer stays broken, but only after its last bytes, which may say why. Node drops those that wait
  // unread when it learns of the break, so they are taken out first.
  answer.socket.prependOnceListener('close', () => {
    if (answer.complete) return;
    answer.unpipe(response);
    for (let rest = answer.read(); rest !== null; rest = answer.read()) response.write(rest);
    response.write('', () => response.socket?.end());
  });
}
