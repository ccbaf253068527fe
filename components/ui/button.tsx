import type { ComponentProps, ReactNode } from 'react';
import styles from './button.module.css';
import { cx } from './cx';
import { Tooltip } from './tooltip';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'default' | 'ghost' | 'danger';
  size?: 'md' | 'sm';
}

export function Button({ variant = 'default', size = 'md', className, ...rest }: ButtonProps): ReactNode {
  return <button type="button" className={cx(styles.button, styles[variant], styles[size], className)} {...rest} />;
}

interface IconButtonProps extends ButtonProps {
  /** The accessible name, also shown as a tooltip. */
  label: string;
  shortcut?: string;
}

export function IconButton({ label, shortcut, className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip label={label} shortcut={shortcut}>
      <Button variant="ghost" aria-label={label} className={cx(styles.icon, className)} {...rest} />
    </Tooltip>
  );
}
