/** Reads a server's address as people paste it, and takes the login out of it. */

export interface Address {
  /** Ends in a slash. */
  url: string;
  user?: string;
  password?: string;
  database?: string;
  role?: string;
}

const SCHEME = /^(?:jdbc:(?:clickhouse:|ch:)?(?=\w+:\/\/)|jdbc:)?([a-z][\w+]*):\/\//i;
const SECURE_PORT = /:(?:443|8443|9440)(?:[/?#]|$)/;
/** ClickHouse's own pages, which sit beside its HTTP interface. */
const OWN_PAGE = /\/(?:play|dashboard|ping)\/?$/;

/** Throws an error that is fit to show. It never quotes the text, which may hold a password. */
export function parseAddress(text: string): Address {
  const trimmed = text.trim();
  if (!trimmed) throw new Error('Enter the server’s URL, such as http://localhost:8123.');
  const scheme = SCHEME.exec(trimmed)?.[1]?.toLowerCase();
  const isHttp = scheme === 'http' || scheme === 'https';
  if (scheme && !isHttp && !/^(?:clickhouse|ch$|tcp$)/.test(scheme)) {
    throw new Error('The URL must start with http:// or https://.');
  }

  const rest = trimmed.replace(SCHEME, '');
  // A pasted password is seldom escaped, and may hold any of `/?#@`. An `@` in a query string ends no login.
  const at = rest.replace(/[?&](?:user|username|password|database|role)=[^]*/, '').lastIndexOf('@');
  const [, user, password] = at === -1 ? [] : /^([^:]*)(?::([^]*))?$/.exec(rest.slice(0, at))!;
  const place = rest.slice(at + 1);
  const whole = `${isHttp ? scheme : SECURE_PORT.test(place) ? 'https' : 'http'}://${place}`;
  if (/^[^/?]*\s/.test(place) || !URL.canParse(whole)) {
    throw new Error('That is not a URL. It should look like http://localhost:8123.');
  }

  const url = new URL(whole);
  if (!scheme && !/^[^/?#]*:\d+(?:[/?#]|$)/.test(place)) url.port = '8123';
  // In a driver's connection string the path is the database; over HTTP it is a proxy's prefix.
  const isDriverString = (scheme && !isHttp) || /^jdbc:/i.test(trimmed);
  const path = isDriverString ? '' : url.pathname.replace(OWN_PAGE, '').replace(/\/+$/, '');
  const parameter = (name: string): string | undefined => url.searchParams.get(name) ?? undefined;
  return {
    url: `${url.origin}${path}/`,
    user: decode(user) ?? parameter('user') ?? parameter('username'),
    password: decode(password) ?? parameter('password'),
    database: parameter('database') ?? ((isDriverString && decode(url.pathname.slice(1))) || undefined),
    role: parameter('role'),
  };
}

function decode(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text);
  } catch {
    return text;
  }
}
