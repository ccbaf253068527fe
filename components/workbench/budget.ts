import { create } from 'zustand';
import { readPreference, writePreference } from '@/components/ui/preferences';
import { DEFAULT_BUDGET_BYTES } from '@/lib/result/read-result';

const MIB = 1024 * 1024;
const PREFERENCE = 'result-budget';

export const BUDGET_CHOICES_BYTES = [64 * MIB, DEFAULT_BUDGET_BYTES, 1024 * MIB, 2048 * MIB];

/** How many bytes of one result the page keeps before it ends the query. */
export const useBudgetBytes = create<number>(() => {
  const stored = Number(readPreference(PREFERENCE));
  return stored > 0 ? stored : DEFAULT_BUDGET_BYTES;
});

export function setBudgetBytes(bytes: number): void {
  useBudgetBytes.setState(bytes, true);
  writePreference(PREFERENCE, String(bytes));
}
