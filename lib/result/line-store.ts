import { concatBytes } from '@/lib/bytes';

const NEWLINE = 0x0a;
const NEWLINE_BYTES = Uint8Array.of(NEWLINE);
/** Blocks end at the first line past this size, so that indexing or decoding one is a small step. */
const BLOCK_BYTES = 32 * 1024;

interface Block {
  /** Whole lines, each with its newline. */
  bytes: Uint8Array;
  firstLine: number;
  lineCount: number;
  offsets?: Uint32Array;
}

/**
 * Lines of bytes, kept in the chunks they arrived in. Arrival only counts newlines and copies the one line that
 * straddles two chunks; where a line starts is worked out for a block when it is first read.
 */
export class LineStore {
  lineCount = 0;
  private readonly blocks: Block[] = [];
  private unfinished: Uint8Array[] = [];

  /** Keeps `chunk` itself, so the caller must not write to it again. */
  append(chunk: Uint8Array): void {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    let start = 0;
    if (end > 0 && this.unfinished.length > 0) {
      start = chunk.indexOf(NEWLINE) + 1;
      this.addBlock(concatBytes([...this.unfinished, chunk.subarray(0, start)]));
      this.unfinished = [];
    }
    while (start < end) {
      const blockEnd = chunk.indexOf(NEWLINE, Math.min(end - 1, start + BLOCK_BYTES)) + 1;
      this.addBlock(chunk.subarray(start, blockEnd));
      start = blockEnd;
    }
    if (end < chunk.length) this.unfinished.push(chunk.subarray(end));
  }

  /** Makes a line of any bytes after the last newline. */
  endLine(): void {
    if (this.unfinished.length > 0) this.append(NEWLINE_BYTES);
  }

  /** A view of one line, without its newline. */
  line(index: number): Uint8Array {
    if (!(index >= 0 && index < this.lineCount)) throw new RangeError(`No line ${index} among ${this.lineCount}`);
    const block = this.blockOf(index);
    const offsets = (block.offsets ??= lineOffsets(block));
    const line = index - block.firstLine;
    return block.bytes.subarray(offsets[line], offsets[line + 1]! - 1);
  }

  /** A copy of some lines, with newlines between them. */
  join(indexes: number[]): Uint8Array {
    return concatBytes(indexes.flatMap((index) => [this.line(index), NEWLINE_BYTES])).subarray(0, -1);
  }

  /** The lines from `start` up to `end`, a block at a time, each line with its newline. */
  *spans(start: number, end: number): Generator<{ firstLine: number; bytes: Uint8Array }> {
    for (let firstLine = start; firstLine < Math.min(end, this.lineCount);) {
      const block = this.blockOf(firstLine);
      const [from, to] = [firstLine - block.firstLine, Math.min(block.lineCount, end - block.firstLine)];
      const offsets = to - from < block.lineCount && (block.offsets ??= lineOffsets(block));
      yield { firstLine, bytes: offsets ? block.bytes.subarray(offsets[from], offsets[to]) : block.bytes };
      firstLine += to - from;
    }
  }

  private addBlock(bytes: Uint8Array): void {
    const lineCount = countNewlines(bytes);
    this.blocks.push({ bytes, firstLine: this.lineCount, lineCount });
    this.lineCount += lineCount;
  }

  private blockOf(line: number): Block {
    let low = 0;
    for (let high = this.blocks.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.blocks[middle]!.firstLine <= line) low = middle;
      else high = middle - 1;
    }
    return this.blocks[low]!;
  }
}

/** Where each line starts, and then where the block ends. */
function lineOffsets({ bytes, lineCount }: Block): Uint32Array {
  const offsets = new Uint32Array(lineCount + 1);
  for (let line = 1; line < lineCount; line++) offsets[line] = bytes.indexOf(NEWLINE, offsets[line - 1]) + 1;
  offsets[lineCount] = bytes.length;
  return offsets;
}

/** The only pass over every byte of a result, so it takes four at a time and does not branch. */
function countNewlines(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - (bytes.length % 4);
  let count = 0;
  for (let at = 0; at < wordsEnd; at += 4) {
    const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
    // The top bit of each byte that is now zero; the multiplication adds the four bits up.
    const zeros = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
    count += Math.imul(zeros >>> 7, 0x01010101) >>> 24;
  }
  for (let at = wordsEnd; at < bytes.length; at++) if (bytes[at] === NEWLINE) count++;
  return count;
}
