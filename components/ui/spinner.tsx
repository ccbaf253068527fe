import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './spinner.module.css';

/** Decoration only: put words beside it. */
export function Spinner(): ReactNode {
  return <LoaderCircle className={styles.spinner} aria-hidden />;
}
