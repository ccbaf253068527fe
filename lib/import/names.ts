import type { ImportPlan } from './model';
import { shown } from './model';
import { valueType } from './value-types';

/** An empty name becomes c1, c2 by its place, and a repeated one gets _2, _3. */
export function uniqueNames(names: string[]): string[] {
  const written = names.map((name) => name.replace(/\s+/g, ' ').trim());
  const taken = new Set<string>();
  return written.map((own, at) => {
    const base = own || `c${at + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name) || (name !== own && written.includes(name)); copy++) name = `${base}_${copy}`;
    taken.add(name);
    return name;
  });
}

/** `Sales 2024.csv` gives `Sales_2024`. */
export function tableNameFor(fileName: string): string {
  const stem = fileName.normalize().replace(/\.[^.]*$/, '');
  return stem.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_').replace(/^_+|_+$/g, '') || 'imported';
}

/** Why a table cannot be made of the plan's columns, if it cannot. */
export function columnProblem({ format, columns }: ImportPlan): string | undefined {
  const seen = new Set<string>();
  for (const [at, { name, type }] of columns.entries()) {
    if (!name.trim()) return `Column ${at + 1} needs a name.`;
    if (seen.has(name)) return `Two columns are named ${shown(name)}.`;
    seen.add(name);
    if (format === 'parquet' ? type.trim() : valueType(type)) continue;
    return `Column ${shown(name)} cannot be imported as ${shown(type)}. Pick a type from the list.`;
  }
  return undefined;
}
