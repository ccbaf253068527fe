/** How to reach a server. This shape is a stored format: see docs/connections.md before changing it. */

export const CONNECTION_COLORS = ['blue', 'green', 'amber', 'red', 'purple', 'teal', 'gray'] as const;
export type ConnectionColor = (typeof CONNECTION_COLORS)[number];

export interface Profile {
  id: string;
  name: string;
  /** Scheme, host, port and path; never a login or a query string. */
  url: string;
  /** Each of these three is empty for the server's own default. */
  user: string;
  database: string;
  role: string;
  color: ConnectionColor;
  /** Whether the login has a password. Unless that is kept, each page has to ask for it. */
  hasPassword: boolean;
  /** Only if the user opted to keep it. */
  keptPassword?: string;
}

const RELAYED_PREFIX = 'server:';

export function blankProfile(id: string): Profile {
  return { id, name: '', url: '', user: '', database: '', role: '', color: 'blue', hasPassword: false };
}

/** The id of a server that the launcher names. It holds the URL, so it means the same server in every run. */
export const relayedId = (url: string): string => RELAYED_PREFIX + url;

/** What such an id stands for until the user edits it; undefined for any other id. */
export function relayedProfile(id: string): Profile | undefined {
  const url = id.slice(RELAYED_PREFIX.length);
  if (!id.startsWith(RELAYED_PREFIX) || !URL.canParse(url)) return undefined;
  return { ...blankProfile(id), name: nameFromUrl(url), url };
}

export function nameFromUrl(url: string): string {
  const { host, pathname } = new URL(url);
  return host + pathname.replace(/\/$/, '');
}
