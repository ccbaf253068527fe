import type { ReactNode } from 'react';

/** A plan of three steps, whose edges make a roof. `app/icon.svg` is the same drawing. */
export function Logo(): ReactNode {
  return (
    <svg width="24" height="24" viewBox="0 0 24 24" role="img" aria-label="Planhouse">
      <rect width="24" height="24" rx="6" fill="var(--accent-solid)" />
      <path d="M7 16v-4.5L12 7l5 4.5V16" fill="none" stroke="var(--on-accent)" strokeWidth="1.5" />
      <path d="M9.5 4.5h5v4h-5zM4.5 15h5v4h-5zM14.5 15h5v4h-5z" fill="var(--on-accent)" />
    </svg>
  );
}
