/** Why a connection does not work, and what to do about it. */
import { ERROR_CODE, errorMessage, isEngineError, QueryError } from '@/lib/engine/errors';
import type { Profile } from './profile';

export interface Failure {
  cause:
    | 'login'
    | 'password-needed'
    | 'database'
    | 'role'
    | 'unreachable'
    | 'cors'
    | 'mixed-content'
    | 'native-port'
    | 'not-clickhouse'
    | 'refused'
    | 'deleted';
  /** A few words. */
  title: string;
  /** What happened and its remedy, in sentences. */
  message: string;
}

/** UNKNOWN_USER, WRONG_PASSWORD, REQUIRED_PASSWORD, and AUTHENTICATION_FAILED, which newer servers give for all three. */
const LOGIN_CODES = [192, 193, 194, 516];
const UNKNOWN_DATABASE = 81;
/** UNKNOWN_ROLE and SET_NON_GRANTED_ROLE. */
const ROLE_CODES = [511, 512];
/** Each native port, with the HTTP port that goes with it. */
const NATIVE_PORTS: Record<string, string> = { 9000: '8123', 9440: '8443 with https' };
const NATIVE_GREETING = /is for clickhouse-client/;

export function failureError({ title, message }: Failure): QueryError {
  return new QueryError(`${title}. ${message}`, { kind: 'connection' });
}

export function mayBeConnectionFailure(error: QueryError): boolean {
  const codes = [...LOGIN_CODES, UNKNOWN_DATABASE, ...ROLE_CODES];
  return error.kind === 'connection' || codes.includes(error.code ?? 0) || lacksRoles(error);
}

const lacksRoles = ({ code, message }: QueryError): boolean =>
  code === ERROR_CODE.unknownSetting && /\brole\b/.test(message);

export interface Attempt {
  profile: Pick<Profile, 'url' | 'user' | 'database' | 'role'>;
  /** The page's own origin. */
  origin: string;
  isRelayed: boolean;
  /** A browser hides why a request failed. This asks the server again in ways that it hides less of. */
  probe(): Promise<'silent' | 'answers' | 'allows-origin'>;
}

/** Names the cause of `error`, which a query that any login may run has met. */
export async function diagnose(error: unknown, attempt: Attempt): Promise<Failure> {
  const url = new URL(attempt.profile.url);
  const said = errorMessage(error);
  if (isEngineError(error)) return refusal(error, attempt);
  if (NATIVE_GREETING.test(said)) return nativePort(url);

  const status = Number(/^HTTP (\d+)/.exec(said)?.[1]);
  if (status === 401) return wrongLogin(attempt);
  if (!status && !attempt.isRelayed && isMixedContent(url, attempt.origin)) {
    const message = `This page came over https, so the browser blocks requests to ${url.origin}. Use the server’s https address (usually port 8443), or ${relayAdvice(url)}.`;
    return { cause: 'mixed-content', title: 'Blocked as mixed content', message };
  }
  if (url.port in NATIVE_PORTS) return nativePort(url);
  if (status === 502 && attempt.isRelayed && said.includes('Planhouse')) return relayFailure(url, said);
  if (status >= 502 && status <= 504) return unreachable(url, withoutMarkup(said));
  if (status === 403) return { cause: 'refused', title: 'Access refused', message: withoutMarkup(said) };
  if (status) return notClickHouse(url, `It answered with HTTP ${status}.`);
  if (attempt.isRelayed) {
    const message = `Planhouse relays to ${url.host}, and does not answer. Check that it is still running.`;
    return { cause: 'unreachable', title: 'Unreachable', message };
  }

  const probed = await attempt.probe();
  if (probed === 'silent') return unreachable(url);
  if (probed === 'allows-origin') {
    const message = `${url.host} accepts this page, but the browser may not read its answer, which is how a refused login looks. Check the user name and password. If they are right, ${relayAdvice(url)}.`;
    return { cause: 'login', title: 'Probably a wrong user or password', message };
  }
  const message = `${url.host} answers, but does not allow requests from ${attempt.origin}. Allow that origin in the server’s http_options_response, or ${relayAdvice(url)}.`;
  return { cause: 'cors', title: 'Blocked by CORS', message };
}

function refusal(error: QueryError, attempt: Attempt): Failure {
  const { url, database, role } = attempt.profile;
  const { host } = new URL(url);
  if (LOGIN_CODES.includes(error.code ?? 0)) return wrongLogin(attempt);
  if (error.code === UNKNOWN_DATABASE && database) {
    const message = `${host} has no database “${database}”. Correct it in the connection, or leave it empty.`;
    return { cause: 'database', title: 'Unknown database', message };
  }
  if (role && (lacksRoles(error) || ROLE_CODES.includes(error.code ?? 0))) {
    const message = lacksRoles(error)
      ? `${host} is too old to take a role with a request. Leave the connection’s role empty.`
      : `The role “${role}” does not exist on ${host}, or is not granted to this user. Correct it, or leave it empty.`;
    return { cause: 'role', title: 'Role refused', message };
  }
  return { cause: 'refused', title: 'Refused by the server', message: error.message };
}

/** The relay's own words name the cause, and mostly the remedy. */
function relayFailure(url: URL, said: string): Failure {
  const message = said.replace(/^HTTP \d+: /, '');
  if (message.includes('no HTTP answer')) return notClickHouse(url, message);
  if (message.includes('redirects to')) return { cause: 'refused', title: 'Redirected', message };
  return { cause: 'unreachable', title: 'Unreachable', message };
}

function wrongLogin({ profile }: Attempt): Failure {
  const message = `${new URL(profile.url).host} refused the login of “${profile.user || 'default'}”. Check the user name and password.`;
  return { cause: 'login', title: 'Wrong user or password', message };
}

function nativePort(url: URL): Failure {
  const message = `Port ${url.port} is for ClickHouse’s native protocol, which a browser cannot speak. Use the HTTP port, usually ${NATIVE_PORTS[url.port] ?? '8123'}.`;
  return { cause: 'native-port', title: 'Native port', message };
}

export function unreachable(url: URL, detail = `No answer from ${url.host}.`): Failure {
  const certificate = url.protocol === 'https:' ? ', that its certificate is trusted' : '';
  const message = `${detail.replace(/\.?$/, '.')} Check the address and port, that the server is running${certificate}, and any VPN or firewall.`;
  return { cause: 'unreachable', title: 'Unreachable', message };
}

export function notClickHouse(url: URL, detail: string): Failure {
  const message = `Something else is at ${url.href}. ${detail} Check the port and path: ClickHouse’s HTTP interface is usually on 8123, or 8443 with https.`;
  return { cause: 'not-clickhouse', title: 'Not ClickHouse', message };
}

const relayAdvice = (url: URL): string => `start Planhouse with --server ${url.href}`;

/** A proxy's error page is no use as text. */
const withoutMarkup = (text: string): string => text.replace(/:?\s*<[^]*/, '');

/** Browsers let an https page reach loopback over http. */
function isMixedContent(url: URL, origin: string): boolean {
  const isLoopback = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname);
  return origin.startsWith('https:') && url.protocol === 'http:' && !isLoopback;
}
