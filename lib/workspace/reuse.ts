import { shallow } from 'zustand/vanilla/shallow';
import type { SavedQuery, Tab } from './records';

/** Storage hands back copies. Keeping the old objects where nothing differs spares every view a render. */
export function reuse<T extends Tab | SavedQuery>(shown: T[], next: T[]): T[] {
  const byId = new Map(shown.map((record) => [record.id, record]));
  const result = next.map((record) => {
    const old = byId.get(record.id);
    if (!old) return record;
    const keep = (field: 'params' | 'settings'): T[typeof field] =>
      (shallow(old[field], record[field]) ? old : record)[field];
    const merged = { ...record, params: keep('params'), settings: keep('settings') };
    return shallow(old, merged) ? old : merged;
  });
  return shallow(shown, result) ? shown : result;
}
