/** The pinned plan. There is one for the whole workbench, so the fix may be written in another tab. */
import { create } from 'zustand';
import type { Pinned } from '@/lib/plan/compare/baseline';
import type { Measurement, Runs } from '@/lib/plan/compare/comparison';
import type { ExplainTarget } from '@/lib/plan/explain';

export interface Pin extends Pinned {
  /** Its runs, if it was measured when it was pinned. */
  earlier?: Runs;
}

interface PinState {
  pin?: Pin;
  /** The plan whose place the comparison takes. */
  comparedWith?: ExplainTarget;
  /** The latest measurement against the pin, kept while its comparison is closed. */
  measured?: { target: ExplainTarget; measurement: Measurement };
}

export const usePin = create<PinState>(() => ({}));

export function setPin(pin: Pin | undefined): void {
  usePin.setState({ pin }, true);
}

export function compareWith(target: ExplainTarget | undefined): void {
  usePin.setState({ comparedWith: target });
}

export function keepMeasurement(target: ExplainTarget, measurement: Measurement): void {
  usePin.setState({ measured: { target, measurement } });
}
