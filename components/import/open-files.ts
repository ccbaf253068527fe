/** Where every file goes, whether it was dropped, picked or named on the command line. */
import { create } from 'zustand';
import { workspace } from '@/components/workspace/workspace';
import { errorMessage } from '@/lib/engine/errors';
import { formatBytes } from '@/lib/format';
import { randomId } from '@/lib/id';
import { kindOfFile, type FileKind } from '@/lib/import/file-kinds';
import { claimLauncherFiles } from '@/lib/import/launcher-files';

/** A tab is kept in the browser's storage, and written again as it is edited. */
const MAX_SQL_BYTES = 16 * 1024 * 1024;

interface Intake {
  /** Data files, of which the dialog shows the first. */
  queue: { id: string; file: File }[];
  /** What the user must be told about files that have no dialog. */
  notes: { tone: 'info' | 'error'; text: string }[];
}

export const useIntake = create<Intake>(() => ({ queue: [], notes: [] }));

export function note(tone: 'info' | 'error', text: string): void {
  useIntake.setState(({ notes }) => ({ notes: [...notes, { tone, text }] }));
}

async function openSql(file: File): Promise<void> {
  if (file.size > MAX_SQL_BYTES) throw new Error(`A tab holds up to ${formatBytes(MAX_SQL_BYTES)} of SQL.`);
  const [{ decodeText }, { ENCODING_NAMES }] = await Promise.all([
    import('@/lib/text/decode'),
    import('@/lib/text/encodings'),
    workspace.load(),
  ]);
  const { text, encoding, guessed } = decodeText(new Uint8Array(await file.arrayBuffer()));
  workspace.openTab({ title: file.name, sql: text.replace(/\r\n?/g, '\n') });
  if (guessed && encoding === 'utf-8') {
    const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
    note('info', `Line ${line} of ${file.name} is not valid UTF-8. Correct each \ufffd before you run it.`);
  } else if (guessed && !encoding.startsWith('utf-16')) {
    note('info', `${file.name} was read as ${ENCODING_NAMES[encoding]}. If letters look wrong, save it as UTF-8.`);
  }
}

const OPENERS: Record<FileKind, (file: File) => void | Promise<void>> = {
  sql: openSql,
  async planhouse(file) {
    const outcome = await (await import('@/components/share/open-file')).openPlanhouseFile(file);
    if (outcome) note('info', outcome);
  },
  data: (file) => useIntake.setState(({ queue }) => ({ queue: [...queue, { id: randomId(), file }] })),
};

async function open(name: string, read: () => File | Promise<File>): Promise<void> {
  try {
    await OPENERS[kindOfFile(name)](await read());
  } catch (error) {
    note('error', `${name} could not be opened. ${errorMessage(error)}`);
  }
}

export async function openFiles(files: File[]): Promise<void> {
  useIntake.setState({ notes: [] });
  for (const file of files) await open(file.name, () => file);
}

export async function openLauncherFiles(): Promise<void> {
  try {
    for (const { name, read } of await claimLauncherFiles()) await open(name, read);
  } catch (error) {
    note('error', `The files from the command line could not be opened. ${errorMessage(error)}`);
  }
}
