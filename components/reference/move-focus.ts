import type { KeyboardEvent } from 'react';

/** Lets the arrow keys walk a list whose items each hold a link or a button. */
export function moveFocus(event: KeyboardEvent<HTMLLIElement>): void {
  const { nextElementSibling, previousElementSibling } = event.currentTarget;
  const row = { ArrowDown: nextElementSibling, ArrowUp: previousElementSibling }[event.key];
  if (!row) return;
  event.preventDefault();
  row.querySelector<HTMLElement>('a, button')?.focus();
}
