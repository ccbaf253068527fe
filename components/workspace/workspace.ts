import { useStore } from 'zustand';
import { createWorkspace, type WorkspaceState } from '@/lib/workspace/store';

/** The page's one workspace. */
export const workspace = createWorkspace();

/** The selector must return a value that is in the state or a primitive, never a new object. */
export function useWorkspace<T>(selector: (state: WorkspaceState) => T): T {
  return useStore(workspace, selector);
}
