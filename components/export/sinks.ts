/** Where a file's bytes go: to the place that the user picks, else to the browser's storage and then a download. */
import { download } from '@/components/ui/download';
import { isAbort } from '@/lib/engine/errors';
import type { Sink } from '@/lib/export/export-result';
import { EXPORT_FORMATS, type ExportFormat } from '@/lib/export/formats';
import { randomId } from '@/lib/id';

const STAGING_FOLDER = 'exports';
/** A page is not told when its download has ended, so the staged copy is kept for a while. */
const KEEP_STAGED_MS = 15 * 60_000;
/** Nobody dismisses a dialog this fast: it was never shown. */
const UNSHOWN_PICKER_MS = 100;
/** Few and large parts, which the browser can move to disk. */
const BLOB_PART_BYTES = 4 * 1024 * 1024;

type PickedFile = FileSystemFileHandle & { remove?(): Promise<void> };
type SavePicker = (options: { suggestedName: string; types: object[] }) => Promise<PickedFile>;

const ignore = (): undefined => undefined;

/** The browser writes to a file of its own, and puts it in the handle's place on `close`. */
async function fileSink(
  file: FileSystemFileHandle,
  after: Partial<Record<'commit' | 'discard', () => Promise<void>>>,
): Promise<Sink> {
  const stream = await file.createWritable();
  return {
    write: (bytes) => stream.write(bytes as Uint8Array<ArrayBuffer>),
    commit: () => stream.close().then(after.commit),
    discard: () => stream.abort().catch(ignore).then(after.discard),
  };
}

/** Undefined where no dialog can be shown. Rejects with an `AbortError` when the user dismisses it. */
async function pickFile(name: string, format: ExportFormat): Promise<PickedFile | undefined> {
  const browser = window as { showSaveFilePicker?: SavePicker };
  // A headless browser has the function, but nobody to show its dialog to.
  if (!browser.showSaveFilePicker || navigator.webdriver || /Headless/.test(navigator.userAgent)) return undefined;
  const { label, extension, mediaType } = EXPORT_FORMATS[format];
  const startMs = performance.now();
  try {
    const types = [{ description: label, accept: { [mediaType]: [`.${extension}`] } }];
    return await browser.showSaveFilePicker({ suggestedName: name, types });
  } catch (error) {
    if (isAbort(error) && performance.now() - startMs > UNSHOWN_PICKER_MS) throw error;
    return undefined;
  }
}

async function stagedSink(name: string, type: string): Promise<Sink> {
  const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle(STAGING_FOLDER, { create: true });
  // What closed pages left behind. A file that is still being written is locked, and stays.
  for await (const file of (folder as unknown as { values(): AsyncIterable<FileSystemFileHandle> }).values()) {
    const isOld = Date.now() - (await file.getFile()).lastModified > KEEP_STAGED_MS;
    if (isOld) await folder.removeEntry(file.name).catch(ignore);
  }
  const file = await folder.getFileHandle(randomId(), { create: true });
  const discard = (): Promise<void> => folder.removeEntry(file.name).catch(ignore);
  const commit = async (): Promise<void> => {
    download(new Blob([await file.getFile()], { type }), name);
    setTimeout(discard, KEEP_STAGED_MS);
  };
  return fileSink(file, { commit, discard });
}

function blobSink(name: string, type: string): Sink {
  let parts: Blob[] = [];
  let pending: Uint8Array<ArrayBuffer>[] = [];
  let pendingBytes = 0;
  return {
    async write(bytes) {
      pending.push(bytes as Uint8Array<ArrayBuffer>);
      if ((pendingBytes += bytes.length) < BLOB_PART_BYTES) return;
      parts.push(new Blob(pending));
      [pending, pendingBytes] = [[], 0];
    },
    async commit() {
      const blob = new Blob([...parts, ...pending], { type });
      // A browser that has run out of room for blobs says so only when one is read.
      await blob.slice(-1).arrayBuffer();
      download(blob, name);
    },
    discard: async () => void ([parts, pending] = [[], []]),
  };
}

/** Call it straight from the user's click, which the save dialog needs. */
export async function openSink(name: string, format: ExportFormat): Promise<{ sink: Sink; name: string }> {
  const picked = await pickFile(name, format);
  if (picked) {
    // The dialog leaves an empty file, which could pass for a result with no rows. One with content is the user's.
    const discard = async (): Promise<void> => ((await picked.getFile()).size === 0 ? picked.remove?.() : undefined);
    return { sink: await fileSink(picked, { discard }), name: picked.name };
  }
  const { mediaType } = EXPORT_FORMATS[format];
  // Plain HTTP pages and some private windows have no storage of their own.
  return { sink: await stagedSink(name, mediaType).catch(() => blobSink(name, mediaType)), name };
}
