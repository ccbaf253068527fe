import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import styles from './browser.module.css';

interface ToolPopoverProps extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange' | 'children'> {
  label: string;
  button: ReactElement;
}

export function ToolPopover({ label, button, children, ...state }: ToolPopoverProps): ReactNode {
  return (
    <Popover.Root {...state}>
      <Popover.Trigger asChild>{button}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          className={styles.popover}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
