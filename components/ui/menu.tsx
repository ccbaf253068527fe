import { Check } from 'lucide-react';
import { ContextMenu as Context, DropdownMenu as Dropdown } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { cx } from './cx';
import { Kbd } from './kbd';
import styles from './popup.module.css';

export interface MenuAction {
  label: string;
  onSelect(): void;
  icon?: ReactNode;
  shortcut?: string;
  /** Set it, true or false, for an item that shows a state. */
  checked?: boolean;
  disabled?: boolean;
  danger?: boolean;
}

export type MenuItem = MenuAction | { heading: string } | 'separator';

interface MenuProps {
  items: MenuItem[];
  children: ReactElement;
}

/** A menu that its child, a button, opens. */
export function Menu({ items, children, align = 'start' }: MenuProps & { align?: 'start' | 'end' }): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className={styles.menu} align={align} sideOffset={4} collisionPadding={8}>
          <Items parts={Dropdown} items={items} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

/** A menu that a right click, a long press or the menu key opens on its child. */
export function ContextMenu({ items, children }: MenuProps): ReactNode {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal>
        <Context.Content className={styles.menu} collisionPadding={8}>
          <Items parts={Context} items={items} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

interface PointMenuProps {
  items: MenuItem[];
  label: string;
  /** In the viewport's coordinates. */
  point: { x: number; y: number };
  onClose(): void;
  /** Called when the menu has gone, unless something else has taken the focus. */
  restoreFocus(): void;
}

/** A menu that is open for as long as it is rendered, for a view with too many targets to give each its own. */
export function PointMenu({ items, label, point, onClose, restoreFocus }: PointMenuProps): ReactNode {
  return (
    <Dropdown.Root open modal={false} onOpenChange={onClose}>
      <Dropdown.Portal>
        <Dropdown.Trigger asChild>
          <span aria-hidden style={{ position: 'fixed', left: point.x, top: point.y }} />
        </Dropdown.Trigger>
      </Dropdown.Portal>
      <Dropdown.Portal>
        <Dropdown.Content
          className={styles.menu}
          aria-label={label}
          aria-labelledby={undefined}
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) restoreFocus();
          }}
        >
          <Items parts={Dropdown} items={items} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

function Items({ parts, items }: { parts: typeof Dropdown | typeof Context; items: MenuItem[] }): ReactNode {
  return items.map((item, index) => {
    if (item === 'separator') return <parts.Separator key={index} className={styles.separator} />;
    if ('heading' in item) {
      return (
        <parts.Label key={index} className={styles.heading}>
          {item.heading}
        </parts.Label>
      );
    }
    const Item = item.checked === undefined ? parts.Item : parts.CheckboxItem;
    return (
      <Item
        key={index}
        className={cx(styles.item, item.danger && styles.danger)}
        disabled={item.disabled}
        onSelect={() => item.onSelect()}
        {...(item.checked !== undefined && { checked: item.checked })}
      >
        {item.icon}
        <span className={styles.label}>{item.label}</span>
        {item.shortcut && <Kbd keys={item.shortcut} />}
        {item.checked && <Check className={styles.check} />}
      </Item>
    );
  });
}
