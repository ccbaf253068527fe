/** The pinned plan. There is one for the whole workbench, so the fix may be written in another tab. */
import { create } from 'zustand';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';

export interface Pin {
  target: ExplainTarget;
  plan: Plan;
}

interface PinState {
  pin?: Pin;
  /** The plan whose place the comparison takes. */
  comparedWith?: ExplainTarget;
}

export const usePin = create<PinState>(() => ({}));

export function setPin(pin: Pin | undefined): void {
  usePin.setState({ pin, comparedWith: undefined });
}

export function compareWith(target: ExplainTarget | undefined): void {
  usePin.setState({ comparedWith: target });
}
