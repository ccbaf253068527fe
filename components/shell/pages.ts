import { GraduationCap, Network, ServerCog, SquareFunction, SquareTerminal, type LucideIcon } from 'lucide-react';

/** The site's pages, in the order of the rail. */
export const PAGES: { path: string; name: string; icon: LucideIcon }[] = [
  { path: '/', name: 'Query', icon: SquareTerminal },
  { path: '/plan/', name: 'Plan', icon: Network },
  { path: '/system/', name: 'System', icon: ServerCog },
  { path: '/functions/', name: 'Functions', icon: SquareFunction },
  { path: '/learn/', name: 'Learn', icon: GraduationCap },
];
