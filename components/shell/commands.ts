/** What the command palette lists and the shortcuts do. Each view registers its own while it is shown. */
import { useEffect, useId } from 'react';
import { create } from 'zustand';

export interface Command {
  group: string;
  title: string;
  run(): void;
  /** Such as `Mod+Shift+Enter`; works anywhere on the page. */
  shortcut?: string;
  /** More words to find it by. */
  keywords?: string[];
}

const useRegistry = create<Record<string, Command[]>>(() => ({}));

/** Pass a memoised list. The page's own commands are listed `first`, before those of its parts. */
export function useCommands(commands: Command[], { first = false }: { first?: boolean } = {}): void {
  const owner = useId();
  useEffect(() => {
    useRegistry.setState((others) => ({ ...(first && { [owner]: commands }), ...others, [owner]: commands }), true);
    return () => useRegistry.setState({ [owner]: [] });
  }, [owner, commands, first]);
}

export function useAllCommands(): Command[] {
  return Object.values(useRegistry()).flat();
}

function matches(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.split('+');
  const key = parts.at(-1)!;
  // On a Mac, Alt changes the character, so there only the key's place tells which it was.
  const sameKey = event.altKey && event.code === `Key${key}` ? true : event.key.toUpperCase() === key.toUpperCase();
  return (
    sameKey &&
    parts.includes('Mod') === (event.ctrlKey || event.metaKey) &&
    parts.includes('Shift') === event.shiftKey &&
    parts.includes('Alt') === event.altKey
  );
}

/** Listens for the registered shortcuts, ahead of the editor's own. */
export function useShortcuts(): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      // Autofill sends key events that have no key.
      if (!event.key || event.isComposing || (event.target as Element).closest?.('[role=dialog]')) return;
      const commands = Object.values(useRegistry.getState()).flat();
      const command = commands.find(({ shortcut }) => shortcut && matches(event, shortcut));
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) command.run();
    };
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, []);
}
