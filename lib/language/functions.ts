/** The functions that a query may call: the reference's, with the connected engine's own lists laid over them. */
import type { ServerFunction, ServerFunctions } from '@/lib/catalog/model';
import type { IndexEntry, ReferenceIndex } from '@/lib/reference/model';
import { parseSignature } from '@/lib/reference/signature';
import { deriveSignature } from './signature-combinators';

export type FunctionKind = 'function' | 'aggregate' | 'tableFunction';

export interface FunctionEntry extends IndexEntry {
  kind: FunctionKind;
  /** `server` is a built-in that the reference does not know, `user` a UDF. Neither has docs. */
  origin: 'reference' | 'server' | 'user';
  /** The connected engine is known to lack it. */
  missing?: true;
  /** The CREATE FUNCTION statement of a SQL UDF. */
  definition?: string;
}

export interface ResolvedFunction {
  /** In the engine's spelling, combinators included: `sumIf` for `SUMIf`. */
  name: string;
  /** The function without its combinators. It may be an alias, which `Reference.docs` follows. */
  entry: FunctionEntry;
  /** In the order written. */
  combinators: string[];
  /** The first form of the call, as the combinators change it: `sumIf(x, cond)`. */
  signature?: string;
}

export interface FunctionTable {
  /** Ordinary and aggregate functions, without combinators. */
  functions: FunctionEntry[];
  tableFunctions: FunctionEntry[];
  combinators: string[];
  /** Whether the engine's list is in. Until it is, a name that does not resolve may still be valid. */
  knowsServer: { functions: boolean; tableFunctions: boolean };
  /** Follows the engine's rules of case, and takes stacked combinators off an aggregate. */
  resolveFunction(name: string): ResolvedFunction | undefined;
  resolveTableFunction(name: string): ResolvedFunction | undefined;
}

/** The engine refuses longer names of aggregates. It also bounds the search for combinators. */
const MAX_AGGREGATE_NAME_LENGTH = 1000;

function finderOf(entries: FunctionEntry[]): (name: string) => FunctionEntry | undefined {
  const exact = new Map(entries.map((entry) => [entry.name, entry]));
  // Reversed, so that of several spellings the first is kept.
  const caseless = entries.filter((entry) => entry.caseInsensitive).reverse();
  const anyCase = new Map(caseless.map((entry) => [entry.name.toLowerCase(), entry]));
  return (name) => exact.get(name) ?? anyCase.get(name.toLowerCase());
}

/** `CREATE FUNCTION f AS (a, b) -> ...` is called as `f(a, b)`. */
function signatureOfUdf({ name, definition }: ServerFunction): string | undefined {
  const head = / AS \(*([^()]*?)\)? ->/.exec(definition ?? '');
  return head ? `${name}(${head[1]})` : undefined;
}

function fromServer(listed: ServerFunction): FunctionEntry {
  return {
    name: listed.name,
    kind: listed.isAggregate ? 'aggregate' : 'function',
    origin: listed.isUserDefined ? 'user' : 'server',
    aliasOf: listed.aliasOf,
    caseInsensitive: listed.caseInsensitive || undefined,
    signature: signatureOfUdf(listed),
    definition: listed.definition,
  };
}

function overlay(documented: FunctionEntry[], listed: FunctionEntry[] | undefined): FunctionEntry[] {
  if (!listed) return documented;
  const onServer = finderOf(listed);
  // A UDF may bear a name that a later release took for a built-in.
  const builtIn = documented.filter((entry) => onServer(entry.name)?.origin !== 'user');
  const byName = new Map(builtIn.map((entry) => [entry.name, entry]));
  const known = builtIn.map((entry): FunctionEntry => {
    const own = onServer(entry.name);
    if (own?.caseInsensitive) return { ...entry, caseInsensitive: true };
    return own || entry.unlisted ? entry : { ...entry, missing: true };
  });
  const added = listed
    .filter((entry) => !byName.has(entry.name))
    .map((entry): FunctionEntry => {
      const main = byName.get(entry.aliasOf ?? '');
      if (!main) return entry;
      return { ...main, name: entry.name, aliasOf: main.aliasOf ?? main.name, caseInsensitive: entry.caseInsensitive };
    });
  return [...known, ...added];
}

function resolved(entry: FunctionEntry, combinators: string[]): ResolvedFunction {
  const name = entry.name + combinators.join('');
  const base = parseSignature(entry.signature ?? '');
  return { name, entry, combinators, signature: base && deriveSignature(base, name, combinators).label };
}

function buildTable(index: ReferenceIndex, server: ServerFunctions | undefined): FunctionTable {
  const documented = (kind: FunctionKind): FunctionEntry[] =>
    index.entries[kind].map((entry) => ({ ...entry, kind, origin: 'reference' }));
  const functions = overlay(
    [...documented('function'), ...documented('aggregate')],
    server?.functions?.map(fromServer),
  );
  const tableFunctions = overlay(
    documented('tableFunction'),
    server?.tableFunctions?.map((name) => ({ name, kind: 'tableFunction', origin: 'server' })),
  );
  const [findFunction, findTableFunction] = [finderOf(functions), finderOf(tableFunctions)];
  // Longest first, so that `SimpleState` is not taken for `State`.
  const combinators = index.entries.combinator.map((entry) => entry.name).sort((a, b) => b.length - a.length);

  function resolve(name: string, taken: string[]): ResolvedFunction | undefined {
    const found = findFunction(name);
    const entry = taken.length === 0 || found?.kind === 'aggregate' ? found : undefined;
    if (entry && !entry.missing) return resolved(entry, taken);
    const suffix = combinators.find((combinator) => name.endsWith(combinator));
    const shorter = suffix ? resolve(name.slice(0, -suffix.length), [suffix, ...taken]) : undefined;
    return entry && (!shorter || shorter.entry.missing) ? resolved(entry, taken) : shorter;
  }

  return {
    functions,
    tableFunctions,
    combinators,
    knowsServer: { functions: Boolean(server?.functions), tableFunctions: Boolean(server?.tableFunctions) },
    resolveFunction: (name) => (name.length > MAX_AGGREGATE_NAME_LENGTH ? undefined : resolve(name, [])),
    resolveTableFunction(name) {
      const entry = findTableFunction(name);
      return entry && resolved(entry, []);
    },
  };
}

const tables = new WeakMap<ReferenceIndex, { server?: ServerFunctions; table: FunctionTable }>();

/**
 * Call it as `functionTable(index, catalog.functions().value)` whenever it is needed: that read loads the engine's
 * lists and refreshes them after DDL, and the table is made anew only when they have changed.
 */
export function functionTable(index: ReferenceIndex, server?: ServerFunctions): FunctionTable {
  const known = tables.get(index);
  if (known && known.server === server) return known.table;
  const table = buildTable(index, server);
  tables.set(index, { server, table });
  return table;
}
