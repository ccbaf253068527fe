import { Command as Palette } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useRef, useState, type ReactNode } from 'react';
import dialogStyles from '@/components/ui/dialog.module.css';
import { cx } from '@/components/ui/cx';
import { Kbd } from '@/components/ui/kbd';
import styles from './command-palette.module.css';
import { useAllCommands, type Command } from './commands';

export function CommandPalette({ onClose }: { onClose(): void }): ReactNode {
  const commands = useAllCommands();
  const groups = [...new Set(commands.map(({ group }) => group))];
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const chosen = useRef<Command>(undefined);

  // Focus goes back first, so that a command is free to move it on.
  const afterClose = (event: Event): void => {
    event.preventDefault();
    opener?.focus();
    chosen.current?.run();
  };

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className={dialogStyles.overlay} />
        <Dialog.Content
          className={cx(dialogStyles.dialog, styles.palette)}
          aria-describedby={undefined}
          onCloseAutoFocus={afterClose}
        >
          <Dialog.Title className="visually-hidden">Command palette</Dialog.Title>
          <Palette label="Search commands" loop vimBindings={false} filter={score}>
            <div className={styles.search}>
              <Search />
              <Palette.Input placeholder="Type a command, a tab or a saved query…" />
            </div>
            <Palette.List className={styles.list} label="Commands">
              <Palette.Empty className={styles.empty}>No command matches.</Palette.Empty>
              {groups.map((group) => (
                <Palette.Group key={group} heading={group}>
                  {commands.map(
                    (command, index) =>
                      command.group === group && (
                        <Palette.Item
                          key={index}
                          value={String(index)}
                          keywords={[command.title, group, ...(command.keywords ?? [])]}
                          onSelect={() => {
                            chosen.current = command;
                            onClose();
                          }}
                        >
                          <span>{command.title}</span>
                          {command.shortcut && <Kbd keys={command.shortcut} />}
                        </Palette.Item>
                      ),
                  )}
                </Palette.Group>
              ))}
            </Palette.List>
          </Palette>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** Every typed word must be there, and a match in the title ranks first. Fuzzier matching offers "Run" for anything. */
function score(_value: string, search: string, keywords: string[] = []): number {
  const words = search.toLowerCase().split(/\s+/);
  const has = (text = ''): boolean => words.every((word) => text.toLowerCase().includes(word));
  if (has(keywords[0])) return 1;
  return has(keywords.join(' ')) ? 0.5 : 0;
}
