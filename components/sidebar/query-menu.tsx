import { Copy, SquarePlus, TextCursorInput } from 'lucide-react';
import { copyText } from '@/components/ui/clipboard';
import type { MenuItem } from '@/components/ui/menu';
import type { SidebarActions } from './actions';

/** What can be done with any listed query, from the history or saved. */
export function queryMenuItems(sql: string, onOpen: () => void, onInsert: SidebarActions['onInsert']): MenuItem[] {
  return [
    { label: 'Open in a tab', icon: <SquarePlus />, shortcut: 'Enter', onSelect: onOpen },
    { label: 'Insert at the caret', icon: <TextCursorInput />, onSelect: () => onInsert(sql) },
    { label: 'Copy SQL', icon: <Copy />, onSelect: () => void copyText(sql) },
  ];
}
