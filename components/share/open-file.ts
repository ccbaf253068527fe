import { formatBytes } from '@/lib/format';
import { decodeText } from '@/lib/text/decode';
import { openLink } from './open-link';
import { importWorkspace } from './workspace-file';

const MAX_FILE_BYTES = 128 * 1024 * 1024;

/** A `.planhouse` file is a workspace, which is JSON, or a link. Resolves to what the user should be told, if anything. */
export async function openPlanhouseFile(file: File): Promise<string | undefined> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`It is over ${formatBytes(MAX_FILE_BYTES)}.`);
  const decoded = decodeText(new Uint8Array(await file.arrayBuffer()));
  const text = decoded.text.trim();
  if (text === '') throw new Error('It is empty.');
  if (!text.startsWith('{')) return void (await openLink(text));
  // A wrong guess would change the SQL unnoticed.
  if (decoded.guessed && !decoded.encoding.startsWith('utf-')) throw new Error('Save it as UTF-8, and try again.');
  return importWorkspace(text);
}
