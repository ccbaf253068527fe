/** Each of these buttons goes away when it is pressed, so it passes the keyboard's focus to the one that undoes it. */
import type { MouseEvent, RefCallback } from 'react';

type Control = 'pin' | 'unpin' | 'compare' | 'close';

let successor: Control | undefined;

export function passFocus(event: MouseEvent, to: Control): void {
  // After a pointer's click, the focus would only open a tooltip.
  successor = event.detail === 0 ? to : undefined;
}

export function takesFocusAs(control: Control): RefCallback<HTMLButtonElement> {
  return (button) => {
    if (!button || successor !== control) return;
    successor = undefined;
    button.focus();
  };
}
