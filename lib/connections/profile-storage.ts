/** Profiles in localStorage. Each has a key of its own, so two windows never overwrite each other's. */
import { CONNECTION_COLORS, nameFromUrl, type Profile } from './profile';

export const PROFILE_KEY_PREFIX = 'planhouse.connection.';
const FORMAT_VERSION = 1;

type Fields = Record<string, unknown>;

function readFields(storage: Storage, id: string): Fields | undefined {
  try {
    const fields = JSON.parse(storage.getItem(PROFILE_KEY_PREFIX + id) ?? '') as Fields;
    return fields.version === FORMAT_VERSION ? fields : undefined;
  } catch {
    return undefined;
  }
}

function readProfile(storage: Storage, id: string): Profile | undefined {
  const fields = readFields(storage, id);
  if (!fields) return undefined;
  const text = (name: string): string => (typeof fields[name] === 'string' ? fields[name] : '');
  const url = text('url');
  if (!/^https?:/.test(url) || !URL.canParse(url)) return undefined;
  return {
    id,
    name: text('name') || nameFromUrl(url),
    url,
    user: text('user'),
    database: text('database'),
    role: text('role'),
    color: CONNECTION_COLORS.find((color) => color === fields.color) ?? 'gray',
    hasPassword: fields.hasPassword === true,
    keptPassword: text('keptPassword') || undefined,
  };
}

/** A record that is damaged, or of another version, is skipped and left in place. */
export function readProfiles(storage: Storage): Profile[] {
  return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
    .filter((key) => key.startsWith(PROFILE_KEY_PREFIX))
    .flatMap((key) => readProfile(storage, key.slice(PROFILE_KEY_PREFIX.length)) ?? []);
}

/** Writes only what differs from `base`, the profile as its editor first saw it, over the latest stored record. */
export function writeProfile(storage: Storage, profile: Profile, base?: Profile): void {
  const { id, ...fields } = profile;
  const stored = readFields(storage, id);
  const changed = (name: keyof Profile): boolean => !stored || !base || profile[name] !== base[name];
  // A password belongs to its address and user, so these are never mixed from two edits.
  const login = ['url', 'user', 'hasPassword', 'keptPassword'] as const;
  const record: Fields = { ...stored, version: FORMAT_VERSION };
  for (const name of Object.keys(fields) as (keyof Profile)[]) if (changed(name)) record[name] = profile[name];
  if (login.some(changed)) for (const name of login) record[name] = profile[name];
  storage.setItem(PROFILE_KEY_PREFIX + id, JSON.stringify(record));
}
