import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import styles from './tab-strip.module.css';

interface TabNameFieldProps {
  title: string;
  /** The tab to lie over. A tab may hold no control of its own, so the field stands outside the tab list. */
  anchor(): HTMLElement | undefined;
  /** `name` is undefined if nothing is to change. */
  onDone(name: string | undefined, byKey: boolean): void;
}

export function TabNameField({ title, anchor, onDone }: TabNameFieldProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const isDone = useRef(false);

  useLayoutEffect(() => {
    const input = field.current!;
    const left = (anchor()?.getBoundingClientRect().left ?? 0) - input.parentElement!.getBoundingClientRect().left;
    input.style.left = `${Math.max(0, Math.min(left, input.parentElement!.clientWidth - input.offsetWidth))}px`;
  });

  useLayoutEffect(() => {
    field.current!.focus();
    field.current!.select();
  }, []);

  function finish(name: string, byKey: boolean): void {
    if (isDone.current) return;
    isDone.current = true;
    onDone(name === title ? undefined : name, byKey);
  }

  return (
    <TextField
      ref={field}
      aria-label="Tab name"
      placeholder="Named after its SQL"
      className={styles.nameField}
      defaultValue={title}
      onBlur={(event) => finish(event.target.value, false)}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing) return;
        if (event.key === 'Enter') finish(event.currentTarget.value, true);
        if (event.key === 'Escape') finish(title, true);
      }}
    />
  );
}
