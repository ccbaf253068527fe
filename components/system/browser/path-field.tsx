import { CornerLeftUp } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import styles from './browser.module.css';

/** The Keeper node whose children are listed. Enter applies what is typed. */
export function PathField({ path, onChange }: { path: string; onChange(path: string): void }): ReactNode {
  const [typed, setTyped] = useState(path);
  const go = (names: string[]): void => onChange(`/${names.filter(Boolean).join('/')}`);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    go(typed.trim().split('/'));
  };
  return (
    <form className={styles.path} onSubmit={submit}>
      <IconButton label="Parent node" disabled={path === '/'} onClick={() => go(path.split('/').slice(0, -1))}>
        <CornerLeftUp />
      </IconButton>
      <TextField aria-label="Keeper path" value={typed} onChange={({ target }) => setTyped(target.value)} />
    </form>
  );
}
