/** Lets the page reach the servers of `--server`, which may allow no other origin. */
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { errorMessage } from '@/lib/engine/errors';
import { RELAY_LOGIN_HEADER, type RelayedServer } from '@/lib/engine/relay-protocol';
import { checkPassword, whyForeign } from '../endpoint/guards';
import { fail, forward } from './forward';

const METHODS = ['GET', 'HEAD', 'POST'];
const REQUEST_HEADER =
  /^(?:x-clickhouse-.*|authorization|content-(?:type|length|encoding)|accept-encoding|user-agent)$/;
/** Every place where the launcher's own password may be. */
const LOGIN_HEADERS = ['authorization', 'x-clickhouse-user', 'x-clickhouse-key'];
const LOGIN_PARAMETERS = ['user', 'password'];

export class Relay {
  constructor(
    readonly servers: RelayedServer[],
    private readonly password: string | undefined,
  ) {}

  handle(request: IncomingMessage, response: ServerResponse): void {
    // A result is data, whatever type the server gives it.
    response.setHeader('Content-Security-Policy', "sandbox; default-src 'none'; frame-ancestors 'none'");
    response.setHeader('Cache-Control', 'no-store');
    const foreign = whyForeign(request.headers);
    if (foreign) return fail(response, 403, 'refused', `Planhouse refuses this request, because ${foreign}.`);

    const path = request.url!.split('?', 1)[0]!;
    let search = request.url!.slice(path.length);
    let headers: OutgoingHttpHeaders = Object.fromEntries(
      Object.entries(request.headers).filter(([name]) => REQUEST_HEADER.test(name)),
    );
    if (this.password !== undefined) {
      const parameters = new URLSearchParams(search);
      try {
        checkPassword(this.password, request.headers, parameters);
      } catch (error) {
        response.setHeader('WWW-Authenticate', 'Basic realm="Planhouse", charset="UTF-8"');
        return fail(response, 401, 'refused', errorMessage(error));
      }
      headers = Object.fromEntries(Object.entries(headers).filter(([name]) => !LOGIN_HEADERS.includes(name)));
      for (const name of LOGIN_PARAMETERS) parameters.delete(name);
      search = `?${parameters}`;
    }
    const login = request.headers[RELAY_LOGIN_HEADER];
    if (typeof login === 'string') headers.authorization = login;

    // The path only picks a server. No part of it is passed on.
    const server = this.servers.find((named) => named.path === path || named.path === `${path}/`);
    if (!server) return fail(response, 404, 'refused', 'Planhouse relays only to the servers named with --server.');
    if (!METHODS.includes(request.method!)) return fail(response, 405, 'refused', 'Use GET or POST.');
    if (request.headers['transfer-encoding']) headers['transfer-encoding'] = 'chunked';
    forward(request, response, { server: new URL(server.url), search, headers });
  }
}
