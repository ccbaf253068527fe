import type { ReactNode } from 'react';
import styles from './kbd.module.css';
import { usePageFact } from './use-page-fact';

const MAC_KEYS: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↵' };
const OTHER_KEYS: Record<string, string> = { Mod: 'Ctrl' };

const isMac = (): boolean => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** A shortcut such as `Mod+Enter`, where Mod is Cmd on a Mac and Ctrl elsewhere. */
export function Kbd({ keys }: { keys: string }): ReactNode {
  const names = usePageFact(isMac, false) ? MAC_KEYS : OTHER_KEYS;
  return (
    <span className={styles.keys}>
      {keys.split('+').map((key) => (
        <kbd key={key}>{names[key] ?? key}</kbd>
      ))}
    </span>
  );
}
