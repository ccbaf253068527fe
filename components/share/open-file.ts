import { formatBytes } from '@/lib/format';
import { readFileText } from '@/lib/share/file-text';
import { siteUrl } from '@/lib/site';
import { openLink } from './open-link';
import { importWorkspace } from './workspace-file';

const MAX_FILE_BYTES = 128 * 1024 * 1024;

/** A `.planhouse` file is a workspace, which is JSON, or a link. Resolves to what the user should be told, if anything. */
export async function openPlanhouseFile(file: File): Promise<string | undefined> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`It is over ${formatBytes(MAX_FILE_BYTES)}.`);
  const text = readFileText(new Uint8Array(await file.arrayBuffer()));
  if (text.startsWith('{')) return importWorkspace(text);
  if (text.includes('{')) throw new Error('It is neither a link nor a workspace, whose text starts with “{”.');
  await openLink(text, (path) => location.assign(siteUrl(path.slice(1))));
}
