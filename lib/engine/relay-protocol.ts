/** What the page and the launcher's relay agree on. */

/** Each relayed server is at `<RELAY_PATH><id>/`. */
export const RELAY_PATH = '/planhouse-relay/';
/** Holds the server's login, in the form of `Authorization`, which itself holds the launcher's. */
export const RELAY_LOGIN_HEADER = 'x-planhouse-login';
/** Marks an answer as the relay's own. Its text is fit to show. */
export const RELAY_FAILURE_HEADER = 'x-planhouse-relay-failure';

/** After `broken`, the server may have got the statement. After the others it has not. */
export type RelayFailure = 'refused' | 'unreachable' | 'redirect' | 'broken';

/** An entry of `servers` in `/planhouse.json`. */
export interface RelayedServer {
  /** The server's own address. */
  url: string;
  /** Where the launcher relays to it. */
  path: string;
}
