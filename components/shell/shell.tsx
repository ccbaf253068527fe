'use client';

import { Tooltip } from 'radix-ui';
import { useMemo, useState, type ReactNode } from 'react';
import { ConnectionPrompts, editConnection } from '@/components/connections/prompts';
import { setTheme } from '@/components/ui/theme';
// Not loaded on demand: what is typed right after its shortcut would go to the editor.
import { CommandPalette } from './command-palette';
import { useCommands, useShortcuts, type Command } from './commands';
import { PAGES } from './pages';
import { Rail, THEMES } from './rail';
import styles from './shell.module.css';
import { useGoTo } from './site-link';

const TOOLTIP_DELAY_MS = 450;

/** What every page has: the rail, the command palette and the shortcuts. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const goTo = useGoTo();
  const [paletteOpen, setPaletteOpen] = useState(false);

  useShortcuts();
  useCommands(
    useMemo<Command[]>(
      () => [
        ...PAGES.map(({ path, name }) => ({ group: 'Pages', title: `Go to ${name}`, run: () => goTo(path) })),
        ...THEMES.map(({ choice, label }) => ({
          group: 'View',
          title: `Theme: ${label}`,
          run: () => setTheme(choice),
        })),
        { group: 'Learn', title: 'Turn this query into an exercise', run: () => goTo('/learn/?make=tab') },
        { group: 'Connections', title: 'New connection', run: () => editConnection() },
        { group: 'View', title: 'Command palette', shortcut: 'Mod+K', run: () => setPaletteOpen(true) },
      ],
      [goTo],
    ),
  );

  return (
    <Tooltip.Provider delayDuration={TOOLTIP_DELAY_MS}>
      <div className={styles.shell}>
        <Rail onOpenPalette={() => setPaletteOpen(true)} />
        <main className={styles.main}>{children}</main>
      </div>
      <ConnectionPrompts />
      {paletteOpen && <CommandPalette onClose={() => setPaletteOpen(false)} />}
    </Tooltip.Provider>
  );
}
