/** A profile while it is being edited. */
import { parseAddress } from './address';
import { nameFromUrl, type Profile } from './profile';

export interface Draft extends Omit<Profile, 'keptPassword'> {
  /** Undefined if the login has one that this page has not been told, and the field is untouched. */
  password?: string;
  keep: boolean;
}

export function draftOf({ keptPassword, ...profile }: Profile, password: string | undefined): Draft {
  return { ...profile, password, keep: keptPassword !== undefined };
}

/** Moves whatever the URL holds besides the address to its own field. Throws if it is no URL. */
export function splitUrl(draft: Draft): Draft {
  const { url, user, password, database, role } = parseAddress(draft.url);
  return {
    ...draft,
    url,
    user: user ?? draft.user,
    password: password ?? draft.password,
    database: database ?? draft.database,
    role: role ?? draft.role,
  };
}

/** For a draft that has been through `splitUrl`. */
export function profileOf({ password, keep, ...draft }: Draft): Profile {
  return {
    ...draft,
    name: draft.name.trim() || nameFromUrl(draft.url),
    user: draft.user.trim(),
    database: draft.database.trim(),
    role: draft.role.trim(),
    hasPassword: password !== '',
    keptPassword: (keep && password) || undefined,
  };
}
