/** Each of these buttons goes away when it is pressed, so it passes the keyboard's focus to the one that undoes it. */
import type { MouseEvent, RefCallback } from 'react';

type Control = 'pin' | 'unpin' | 'compare' | 'close';

let successor: Control | undefined;

/** The props of the button `control`, which does `act` and is undone by `undoneBy`. */
export function passingFocus(
  control: Control,
  undoneBy: Control,
  act: () => void,
): { ref: RefCallback<HTMLButtonElement>; onClick(event: MouseEvent): void } {
  return {
    ref(button) {
      if (!button || successor !== control) return;
      successor = undefined;
      button.focus();
    },
    onClick(event) {
      // After a pointer's click, the focus would only open a tooltip.
      successor = event.detail === 0 ? undoneBy : undefined;
      act();
    },
  };
}
