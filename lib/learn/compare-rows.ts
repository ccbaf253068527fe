/** Compares two results by their values. Column names, the width of a number and float noise make no difference. */
import type { TsvTable } from '@/lib/result/tsv';
import { isNumeric, parseType } from '@/lib/result/types';
import { parseValue, type Value } from '@/lib/result/value';

const RELATIVE_NOISE = { Float64: 1e-9, Float32: 1e-6 };
const ABSOLUTE_NOISE = 1e-12;

export type Difference =
  | { kind: 'columns'; expected: number; actual: number }
  | { kind: 'order' }
  /** Positions in the expected and in the actual result. */
  | { kind: 'rows'; missing: number[]; extra: number[] };

/** A row is flattened to these. `noise` is present on floats alone, so that large integers stay exact. */
interface Atom {
  text: string | null;
  noise?: number;
}

function atomsOf(value: Value): Atom[] {
  if (value.kind !== 'leaf') {
    const isKeyed = value.kind === 'map' || value.kind === 'object';
    const entries = value.items.map((item, at) => ({ item, key: isKeyed ? value.keys![at]! : '' }));
    entries.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
    return [
      { text: `${value.kind} of ${entries.length}` },
      ...entries.flatMap(({ key, item }) => [{ text: key }, ...atomsOf(item)]),
    ];
  }
  const [text, type] = [value.value, value.type?.text ?? ''];
  if (text === null) return [{ text }];
  if (/\bBool\b/.test(type)) return [{ text: text === 'true' ? '1' : '0' }];
  if (!isNumeric(type) || !type.includes('Float')) return [{ text }];
  return [{ text, noise: type.includes('Float64') ? RELATIVE_NOISE.Float64 : RELATIVE_NOISE.Float32 }];
}

function isClose(a: Atom, b: Atom): boolean {
  if (a.text === b.text) return true;
  const noise = Math.max(a.noise ?? 0, b.noise ?? 0);
  if (!noise || !a.text || !b.text) return false;
  const [x, y] = [Number(a.text), Number(b.text)];
  return (
    Number.isFinite(x - y) && Math.abs(x - y) <= Math.max(ABSOLUTE_NOISE, noise * Math.max(Math.abs(x), Math.abs(y)))
  );
}

const isSameRow = (a: Atom[], b: Atom[]): boolean =>
  a.length === b.length && a.every((atom, at) => isClose(atom, b[at]!));

function flatten({ types, rows }: TsvTable): Atom[][] {
  const parsed = types.map(parseType);
  return rows.map((row) => parsed.flatMap((type, column) => atomsOf(parseValue(row[column] ?? null, type))));
}

/** Undefined when they agree. A row that is expected twice must come twice. */
export function compareRows(expected: TsvTable, actual: TsvTable, ordered: boolean): Difference | undefined {
  if (expected.types.length !== actual.types.length) {
    return { kind: 'columns', expected: expected.types.length, actual: actual.types.length };
  }
  const [wanted, given] = [flatten(expected), flatten(actual)];
  const extra = [...given.keys()];
  const missing = [...wanted.keys()].filter((row) => {
    const match = extra.findIndex((candidate) => isSameRow(wanted[row]!, given[candidate]!));
    if (match >= 0) extra.splice(match, 1);
    return match < 0;
  });
  if (missing.length + extra.length > 0) return { kind: 'rows', missing, extra };
  return ordered && wanted.some((row, at) => !isSameRow(row, given[at]!)) ? { kind: 'order' } : undefined;
}
