/** Turns ids into connections, and holds the passwords that live only as long as the page. */
import { createStore, type StoreApi } from 'zustand/vanilla';
import { refusingLink, type Connection, type Link } from './connection';
import { BROWSER_ID, createBrowserConnection, createLocalConnection, IN_BROWSER, LOCAL_ID } from './local';
import { relayedId, relayedProfile, type Profile } from './profile';
import { PROFILE_KEY_PREFIX, readProfiles, writeProfile } from './profile-storage';
import { serverLink } from './server';

export interface Registry extends Pick<StoreApi<unknown>, 'subscribe'> {
  /** Its name and kind hold until `setEmbedded`; its engine holds for good. */
  local: Connection;
  /** No id means the local engine. An id that names nothing gives a connection that refuses every request. */
  get(id: string | undefined): Connection;
  /** The local engines, then the servers by name. The same array until one of them changes. */
  list(): Connection[];
  profile(id: string): Profile | undefined;
  /** Undefined while it has to be asked for. */
  password(profile: Profile): string | undefined;
  /** `base` is the profile as it was when the editing began. Throws if storage is full or unavailable. */
  save(profile: Profile, password: string | undefined, base?: Profile): void;
  /** For as long as the page lives. */
  holdPassword(profile: Profile, password: string): void;
  remove(id: string): void;
  /** Reads storage again, after another window has written to it. */
  reload(): void;
  setRelayed(urls: string[]): void;
  /** With an embedded engine, the in-browser one is a second choice. Without, it is the local one. */
  setEmbedded(hasEmbedded: boolean): void;
}

/** A password is never sent to another address or user than the one it was typed for. */
const loginKey = ({ id, url, user }: Profile): string => JSON.stringify([id, url, user]);

function deletedConnection(id: string): Connection {
  const message = 'This tab’s connection no longer exists, so nothing is run. Choose another one.';
  const link = refusingLink({ cause: 'deleted', title: 'Connection deleted', message });
  return { id, name: 'Deleted connection', kind: 'server', color: 'gray', ...link };
}

function linkOf(profile: Profile, password: string | undefined): Link {
  if (password !== undefined) return serverLink(profile, password);
  const message = `The password for “${profile.name}” is not stored. Enter it to connect.`;
  return refusingLink({ cause: 'password-needed', title: 'Password needed', message }, profile.database);
}

/** `storage` is a function, since a prerendered page has none and a browser may refuse it. */
export function createRegistry(storage: () => Storage): Registry {
  const local = createLocalConnection();
  const browser = createBrowserConnection();
  let locals = [local];
  const changes = createStore(() => ({}));
  const passwords = new Map<string, string>();
  const built = new Map<string, { linkKey: string; connection: Connection }>();
  let stored: Profile[] | undefined;
  let relayed: string[] = [];
  let listed: Connection[] | undefined;

  function profiles(): Profile[] {
    try {
      return (stored ??= readProfiles(storage()));
    } catch {
      return [];
    }
  }

  const profile = (id: string): Profile | undefined => profiles().find((it) => it.id === id) ?? relayedProfile(id);
  const password = (of: Profile): string | undefined =>
    of.hasPassword ? (of.keptPassword ?? passwords.get(loginKey(of))) : '';

  function get(id = LOCAL_ID): Connection {
    if (id === LOCAL_ID) return locals[0]!;
    if (id === BROWSER_ID) return browser;
    const found = profile(id);
    const linkKey = found ? JSON.stringify([loginKey(found), found.database, found.role, password(found)]) : '';
    const last = built.get(id);
    const same = last?.linkKey === linkKey ? last.connection : undefined;
    if (same && (!found || (same.name === found.name && same.color === found.color))) return same;
    const connection: Connection = found
      ? {
          ...(same ?? linkOf(found, password(found))),
          id,
          kind: 'server',
          name: found.name,
          color: found.color,
          url: found.url,
        }
      : deletedConnection(id);
    built.set(id, { linkKey, connection });
    return connection;
  }

  function list(): Connection[] {
    const ids = new Set([...profiles().map(({ id }) => id), ...relayed.map(relayedId)]);
    return [...locals, ...[...ids].map((id) => get(id)).sort((a, b) => a.name.localeCompare(b.name))];
  }

  function reload(): void {
    stored = listed = undefined;
    changes.setState({});
  }

  return {
    subscribe: changes.subscribe,
    local,
    get,
    list: () => (listed ??= list()),
    profile,
    password,
    save(next, typed, base) {
      writeProfile(storage(), next, base);
      if (typed !== undefined) passwords.set(loginKey(next), typed);
      reload();
    },
    holdPassword(of, typed) {
      passwords.set(loginKey(of), typed);
      reload();
    },
    remove(id) {
      const removed = profile(id);
      if (removed) passwords.delete(loginKey(removed));
      storage().removeItem(PROFILE_KEY_PREFIX + id);
      reload();
    },
    reload,
    setEmbedded(hasEmbedded) {
      locals = hasEmbedded ? [local, browser] : [{ ...local, ...IN_BROWSER }];
      reload();
    },
    setRelayed(urls) {
      relayed = urls;
      reload();
    },
  };
}
