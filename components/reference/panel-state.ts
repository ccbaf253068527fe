/** What the reference panel shows. It is loaded with the page, so it imports nothing heavy. */
import { create } from 'zustand';
import type { EntryName } from '@/lib/reference/lookup';

export const REFERENCE_KEY = 'F1';

export type PanelPage = EntryName | { search: string };

/** The pages visited, the one on show last. None means that the panel is closed. */
export const usePanel = create<{ pages: PanelPage[]; visits: number }>(() => ({ pages: [], visits: 0 }));

function isSamePage(a: PanelPage | undefined, b: PanelPage): boolean {
  if (!a || 'search' in a || 'search' in b) return !!a && 'search' in a && 'search' in b;
  return a.kind === b.kind && a.name === b.name;
}

/** Opens the panel on a page. A search takes the place of the search before it. */
export function showReference(page: PanelPage): void {
  usePanel.setState(({ pages, visits }) => ({
    pages: [...(isSamePage(pages.at(-1), page) ? pages.slice(0, -1) : pages), page],
    visits: visits + 1,
  }));
}

export function goBack(): void {
  usePanel.setState(({ pages, visits }) => ({ pages: pages.slice(0, -1), visits: visits + 1 }));
}

export function closeReference(): void {
  usePanel.setState({ pages: [] });
}
