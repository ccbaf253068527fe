import { Command, Monitor, Moon, Sun } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { Menu } from '@/components/ui/menu';
import { setTheme, useThemeChoice } from '@/components/ui/theme';
import { Logo } from './logo';
import { PAGES } from './pages';
import styles from './shell.module.css';
import { SiteLink, useSitePath } from './site-link';

export const THEMES = [
  { choice: 'system', label: 'System', icon: <Monitor /> },
  { choice: 'light', label: 'Light', icon: <Sun /> },
  { choice: 'dark', label: 'Dark', icon: <Moon /> },
] as const;

export function Rail({ onOpenPalette }: { onOpenPalette(): void }): ReactNode {
  const current = usePathname();
  const root = useSitePath('/');
  const theme = useThemeChoice();
  return (
    <nav className={styles.rail} aria-label="Pages">
      <span className={styles.logo}>
        <Logo />
      </span>
      {PAGES.map(({ path, name, icon: Icon }) => (
        <SiteLink
          key={path}
          href={path}
          className={styles.page}
          aria-current={root + path.slice(1) === current ? 'page' : undefined}
        >
          <Icon />
          {name}
        </SiteLink>
      ))}
      <span className={styles.tools}>
        <IconButton label="Command palette" shortcut="Mod+K" onClick={onOpenPalette}>
          <Command />
        </IconButton>
        <Menu
          items={THEMES.map(({ choice, label, icon }) => ({
            label,
            icon,
            checked: choice === theme,
            onSelect: () => setTheme(choice),
          }))}
        >
          <IconButton label="Theme">{THEMES.find(({ choice }) => choice === theme)!.icon}</IconButton>
        </Menu>
      </span>
    </nav>
  );
}
