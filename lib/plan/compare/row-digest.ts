/**
 * A fingerprint of a TabSeparatedWithNamesAndTypes result, taken as it streams by. That format writes a row as one
 * line, NULL unlike any text, and columns in order, so equal lines are equal rows. Line hashes are added up: a sum
 * ignores order, and unlike XOR it does not let duplicates cancel. 64 bits guard against accident, not against design.
 */
import { HEADER_LINES } from '@/lib/result/tsv';
import type { RowDigest } from './comparison';

const NEWLINE = 10;
const [SEED_A, SEED_B] = [0x811c9dc5 | 0, 0x2545f491];

/** Spreads every bit over the whole word, so that sums of similar lines do not coincide. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

function hex(...words: number[]): string {
  return words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

export async function digestRows(body: AsyncIterable<Uint8Array>): Promise<RowDigest> {
  const header: number[] = [];
  let lineCount = -HEADER_LINES;
  let [a, b, sumA, sumB, chainA, chainB] = [SEED_A, SEED_B, 0, 0, 0, 0];
  for await (const chunk of body) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index]!;
      if (lineCount < 0) {
        header.push(byte);
        if (byte === NEWLINE) lineCount++;
      } else if (byte !== NEWLINE) {
        a = Math.imul(a ^ byte, 0x01000193);
        b = Math.imul(b ^ byte, 0x5bd1e995);
        b ^= b >>> 15;
      } else {
        sumA = (sumA + scramble(a)) | 0;
        sumB = (sumB + scramble(b)) | 0;
        chainA = scramble(chainA ^ a);
        chainB = scramble(chainB ^ b);
        a = SEED_A;
        b = SEED_B;
        lineCount++;
      }
    }
  }
  const [names = '', types = ''] = new TextDecoder().decode(Uint8Array.from(header)).split('\n');
  return { names, types, lineCount: Math.max(0, lineCount), unordered: hex(sumA, sumB), ordered: hex(chainA, chainB) };
}
