import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useMemo, useRef, type ReactNode } from 'react';
import { Button } from './button';
import styles from './dialog.module.css';

interface DialogProps {
  open: boolean;
  onOpenChange(open: boolean): void;
  title: string;
  description?: ReactNode;
  widthPx?: number;
  children: ReactNode;
}

export function Dialog({ open, onOpenChange, title, description, widthPx = 440, children }: DialogProps): ReactNode {
  // Radix returns focus only to a trigger of its own, and ours open from menus and shortcuts too.
  const opener = useMemo(() => (open ? (document.activeElement as HTMLElement | null) : null), [open]);
  const lastOpener = useRef(opener);
  if (opener) lastOpener.current = opener;
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      <Radix.Portal>
        <Radix.Overlay className={styles.overlay} />
        <Radix.Content
          className={styles.dialog}
          style={{ width: widthPx }}
          onCloseAutoFocus={() => document.activeElement === document.body && lastOpener.current?.focus()}
          {...(!description && { 'aria-describedby': undefined })}
        >
          <Radix.Title className={styles.title}>{title}</Radix.Title>
          {description && <Radix.Description className={styles.description}>{description}</Radix.Description>}
          <div className={styles.body}>{children}</div>
          <Radix.Close asChild>
            <Button variant="ghost" size="sm" className={styles.close} aria-label="Close">
              <X />
            </Button>
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The row of buttons that ends a dialog; the main one goes last. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.actions}>{children}</div>;
}
