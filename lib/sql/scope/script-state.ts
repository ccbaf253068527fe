/** What earlier statements leave for later ones: the current database, and the things that they create. */
import type { Structure } from './model';
import { Resolver, type Schema } from './scope';
import { readStructure, readTableName } from './structure';
import { isName } from './terms';
import { readColumns, type ColumnDefinition } from './types';

export interface DefinedTable {
  /** Undefined for a temporary table. */
  database?: string;
  name: string;
  /** The statement that made or last changed it. */
  sql: string;
}

export interface ScriptState {
  database: string;
  /** In the order of their statements. */
  tables: DefinedTable[];
  databases: string[];
  functions: string[];
}

interface Effect {
  kind: 'use' | 'database' | 'function' | 'table' | 'temporary' | 'drop';
  name: string;
  database?: string;
}

const HAS_EFFECT = /^(?:USE|CREATE|ATTACH|REPLACE|ALTER|RENAME|EXCHANGE|DROP)\b/i;
/** A statement's names stand at its start, so its effect is read from that alone. */
const HEAD_CHARS = 400;
const MAX_REMEMBERED_EFFECTS = 50_000;
const remembered = new Map<string, Effect[]>();

function readEffects(head: string): Effect[] {
  const { terms, target } = readStructure(head);
  const keys = terms.map((term) => term.key);
  const [verb] = keys;
  if (verb === 'USE') return isName(terms[1]) ? [{ kind: 'use', name: terms.at(-1)!.text }] : [];
  if (verb === 'RENAME' || verb === 'EXCHANGE') {
    const names = keys.map((key, at) =>
      ['TO', 'AND', 'TABLES'].includes(key) ? readTableName(terms, at + 1) : undefined,
    );
    return names.flatMap((it) => (it ? [{ kind: 'table', name: it.table.text, database: it.database?.text }] : []));
  }
  if (target) {
    if (verb === 'ALTER' && !keys.includes('COLUMN')) return [];
    const kind = verb === 'DROP' ? 'drop' : keys.slice(0, 4).includes('TEMPORARY') ? 'temporary' : 'table';
    return [{ kind, name: target.table.text, database: target.database?.text }];
  }
  const at = keys.slice(0, 4).findIndex((key) => key === 'DATABASE' || key === 'FUNCTION');
  const name = terms[at + (keys[at + 1] === 'IF' ? 4 : 1)];
  return verb === 'CREATE' && at > 0 && name
    ? [{ kind: keys[at] === 'DATABASE' ? 'database' : 'function', name: name.text }]
    : [];
}

function effectsOf(sql: string): Effect[] {
  if (!HAS_EFFECT.test(sql)) return [];
  const head = sql.slice(0, HEAD_CHARS);
  let effects = remembered.get(head);
  if (!effects) {
    if (remembered.size >= MAX_REMEMBERED_EFFECTS) remembered.clear();
    // A slice keeps the whole of its script alive; a copy does not.
    const copy = structuredClone(head);
    remembered.set(copy, (effects = readEffects(copy)));
  }
  return effects;
}

export function emptyState(database: string): ScriptState {
  return { database, tables: [], databases: [], functions: [] };
}

/** The state once `statements` have run. */
export function stateAfter(before: ScriptState, statements: Iterable<{ sql: string }>): ScriptState {
  const state = { ...before, databases: [...before.databases], functions: [...before.functions] };
  const tables = new Map(before.tables.map((table) => [`${table.database ?? ''}\0${table.name}`, table]));
  for (const { sql } of statements) {
    for (const { kind, name, database: named } of effectsOf(sql)) {
      const isTemporary = kind === 'temporary' || (!named && tables.has(`\0${name}`));
      const database = isTemporary ? undefined : (named ?? state.database);
      if (kind === 'use') state.database = name;
      else if (kind === 'database') state.databases.push(name);
      else if (kind === 'function') state.functions.push(name);
      else if (kind === 'drop') tables.delete(`${database ?? ''}\0${name}`);
      else tables.set(`${database ?? ''}\0${name}`, { database, name, sql });
    }
  }
  return { ...state, tables: [...tables.values()] };
}

/** The columns that a CREATE gives its table. Undefined if the text does not tell them all. */
export function definedColumns(
  sql: string,
  schema: Schema,
  structure: Structure = readStructure(sql),
): readonly ColumnDefinition[] | undefined {
  const { terms, target, query } = structure;
  if (!target || !['CREATE', 'ATTACH', 'REPLACE'].includes(terms[0]!.key)) return undefined;
  const rest = terms.filter((term) => term.start >= target.end);
  const [first, second] = rest.slice(rest[0]?.key === 'ON' ? 3 : 0);
  if (first?.key === '(') return readColumns(sql, first.children);
  if (query) {
    const { columns, isComplete } = new Resolver(structure, schema).output(query);
    return isComplete && first?.key !== 'TO' ? columns : undefined;
  }
  const model = first?.key === 'AS' && rest[2]?.key !== '(' ? readTableName(rest, rest.indexOf(second!)) : undefined;
  return model && schema.columns(model.database?.text, model.table.text);
}
