/** What the sidebar asks of the workbench. */
export interface SidebarActions {
  /** Puts text at the editor's caret. */
  onInsert(text: string): void;
  /** Opens a tab. An empty title follows the SQL. Without a `connectionId` field, it is on the current connection. */
  onOpen(query: { title: string; sql: string; run: boolean; connectionId?: string }): void;
  /** The sidebar itself has brought a tab to the front, so a drawer that covers the editor can close. */
  onShowTab?(): void;
}
