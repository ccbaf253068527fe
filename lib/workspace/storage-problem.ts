import { plural } from '@/lib/format';

const AT_RISK = 'You can keep working, but changes may be lost when this page closes.';

export function describeStorageError(error: unknown): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') {
    return `The browser's storage is full. ${AT_RISK} Saving resumes when disk space is freed.`;
  }
  if (name === 'VersionError') {
    return `Your stored work belongs to a newer version of Planhouse and was left untouched. Reload, or update Planhouse, to open it. ${AT_RISK}`;
  }
  return `The browser's storage is unavailable (${message.replace(/\.$/, '') || name}). ${AT_RISK}`;
}

export function describeDamage(records: number): string {
  return `${plural(records, 'stored item')} could not be read and ${records === 1 ? 'is' : 'are'} not shown. Nothing was deleted.`;
}
