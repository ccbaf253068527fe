import { connections } from '@/components/connections/connections';
import { download } from '@/components/ui/download';
import { workspace } from '@/components/workspace/workspace';
import { readProfiles, writeProfile } from '@/lib/connections/profile-storage';
import type { Profile } from '@/lib/connections/profile';
import { plural } from '@/lib/format';
import { importProgress, readAllProgress } from '@/lib/learn/progress';
import { readWorkspaceFile, writeWorkspaceFile } from '@/lib/workspace/file';
import { mergeWorkspace } from '@/lib/workspace/merge';

/** Export is the way out when storage fails, so it must not depend on storage. */
function stored<Value>(read: (storage: Storage) => Value): Value | undefined {
  try {
    return read(localStorage);
  } catch {
    return undefined;
  }
}

const storedProfiles = (): Profile[] => stored(readProfiles) ?? [];

export async function exportWorkspace(): Promise<void> {
  await workspace.load();
  const text = writeWorkspaceFile(workspace.getState(), storedProfiles(), stored(readAllProgress));
  download(new Blob([text]), `workspace-${new Date().toISOString().slice(0, 10)}.planhouse`);
}

/** Resolves to what was added, as a sentence. The active tab and its connection stay as they are. */
export async function importWorkspace(text: string): Promise<string> {
  const file = readWorkspaceFile(text);
  await workspace.load();
  const merge = mergeWorkspace(workspace.getState(), storedProfiles(), file);
  for (const profile of merge.connections) writeProfile(localStorage, profile);
  connections.reload();
  workspace.add(merge);
  const added = [
    plural(merge.tabs.length, 'tab'),
    plural(merge.closedTabs.length, 'closed tab'),
    plural(merge.saved.length, 'saved query', 'saved queries'),
    plural(merge.history.length, 'history entry', 'history entries'),
    plural(merge.connections.length, 'connection'),
    plural(file.exercises ? importProgress(localStorage, file.exercises) : 0, 'exercise'),
  ].filter((count) => !count.startsWith('0'));
  const leftOut = merge.leftOut > 0 ? ` There was no room for ${plural(merge.leftOut, 'older item')}.` : '';
  return (added.length > 0 ? `Added ${added.join(', ')}.` : 'The file adds nothing to this workspace.') + leftOut;
}
