import { Copy, Eye, FileCode, Info, TextCursorInput } from 'lucide-react';
import { copyText } from '@/components/ui/clipboard';
import type { MenuAction } from '@/components/ui/menu';
import { previewSql, qualifiedName, showCreateSql } from '@/lib/catalog/model';
import type { TreeNode } from '@/lib/catalog/tree';
import { quoteIdentifier } from '@/lib/sql/quote';
import { tableAddress } from '@/lib/system/address';
import type { SidebarActions } from './actions';

export interface NodeAction extends MenuAction {
  /** Whether it has a button on the row, besides its place in the menu. */
  onRow?: boolean;
}

/** What can be done with a row of the tree, by button, menu or key. */
export function nodeActions(
  node: TreeNode,
  { onInsert, onOpen }: SidebarActions,
  goTo: (address: string) => void,
): NodeAction[] {
  if (node.kind === 'note')
    return [{ label: 'Copy message', icon: <Copy />, onSelect: () => void copyText(node.text) }];

  const name =
    node.kind === 'table'
      ? qualifiedName(node.table)
      : quoteIdentifier((node.kind === 'column' ? node.column : node.database).name);
  const naming: NodeAction[] = [
    { label: 'Insert name', icon: <TextCursorInput />, shortcut: 'Enter', onRow: true, onSelect: () => onInsert(name) },
    { label: 'Copy name', icon: <Copy />, onSelect: () => void copyText(name) },
  ];
  if (node.kind !== 'table') return naming;

  const { table } = node;
  return [
    {
      label: 'Preview',
      icon: <Eye />,
      shortcut: 'Shift+Enter',
      onRow: true,
      onSelect: () => onOpen({ title: '', sql: previewSql(table), run: true }),
    },
    {
      label: 'Show CREATE',
      icon: <FileCode />,
      onRow: true,
      onSelect: () => onOpen({ title: '', sql: showCreateSql(table), run: true }),
    },
    {
      label: 'Table details',
      icon: <Info />,
      onRow: true,
      onSelect: () => goTo(tableAddress(table.database, table.name)),
    },
    ...naming,
  ];
}
