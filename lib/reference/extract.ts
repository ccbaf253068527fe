/** Builds the reference from an engine's system tables. */
import { tokenize } from '@/lib/sql/lexer';
import { quoteString } from '@/lib/sql/quote';
import { INDEX_PATH, locateDocs } from './model';
import type { DocsShard, EntryDocs, EntryKind, IndexEntry, ReferenceIndex } from './model';
import { cleanMarkdown, linkedNames, parseArguments, parseExamples, parseTyped } from './parse-docs';

export type QueryRows = <Row>(sql: string) => Row[];

/** The columns of any of the system tables below, each of which has only some. */
interface Row {
  name: string;
  description: string;
  alias_to?: string;
  case_insensitive?: number;
  syntax?: string;
  arguments?: string;
  parameters?: string;
  returned_value?: string;
  examples?: string;
  introduced_in?: string;
  categories?: string;
  related?: string[];
  deterministic?: number | null;
  higher_order?: number | null;
  type?: string;
  default?: string;
  tier?: string;
  is_input?: number;
  is_output?: number;
}

const documented = (type: string): string =>
  `SELECT name, description, extract(description, '^Alias of \`(.+)\`\\\\.$') AS alias_to
   FROM system.documentation WHERE type = ${quoteString(type)}`;

const SOURCES: Record<EntryKind, string> = {
  function: 'SELECT * FROM system.functions WHERE NOT is_aggregate',
  aggregate: 'SELECT * FROM system.functions WHERE is_aggregate',
  tableFunction: `SELECT name, if(d.description = '', t.description, d.description) AS description, alias_to
    FROM system.table_functions t LEFT JOIN (${documented('Table Function')}) d USING name`,
  combinator: 'SELECT * FROM system.aggregate_function_combinators WHERE NOT is_internal',
  type: 'SELECT * FROM system.data_type_families',
  tableEngine: 'SELECT * FROM system.table_engines',
  databaseEngine: 'SELECT * FROM system.database_engines',
  format: 'SELECT * FROM system.formats',
  setting: 'SELECT *, alias_for AS alias_to FROM system.settings',
  mergeTreeSetting: 'SELECT * FROM system.merge_tree_settings',
  codec: documented('Compression Codec'),
  skipIndex: documented('Data Skipping Index'),
};

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
const flag = (value?: number | null): boolean | undefined => (typeof value === 'number' ? value === 1 : undefined);

function toDocs(row: Row, siblings: Row[], linkable: Set<string>): EntryDocs {
  const related = row.related ?? linkedNames(row.description).filter((name) => linkable.has(name));
  return {
    name: row.name,
    description: cleanMarkdown(row.description),
    syntax: row.syntax?.trim() || undefined,
    arguments: unlessEmpty(parseArguments(row.arguments ?? '')),
    parameters: unlessEmpty(parseArguments(row.parameters ?? '')),
    returns: row.returned_value?.trim() ? parseTyped(row.returned_value) : undefined,
    examples: unlessEmpty(parseExamples(row.examples ?? '')),
    introducedIn: row.introduced_in || undefined,
    category: row.categories || undefined,
    aliases: unlessEmpty(siblings.filter((other) => other.alias_to === row.name).map((other) => other.name)),
    related: unlessEmpty([...new Set(related)].filter((name) => name !== row.name)),
    deterministic: flag(row.deterministic),
    higherOrder: flag(row.higher_order),
    setting: row.tier ? { type: row.type!, default: row.default!, tier: row.tier } : undefined,
    format: row.is_input === undefined ? undefined : { input: row.is_input === 1, output: row.is_output === 1 },
  };
}

function countUses(functions: Row[]): Map<string, number> {
  const uses = new Map<string, number>();
  for (const row of functions) {
    const sql = parseExamples(row.examples ?? '').map((example) => example.query);
    const called = sql.flatMap((query) =>
      tokenize(query)
        .filter((token) => token.kind === 'word' && query[token.end] === '(')
        .map((token) => query.slice(token.start, token.end)),
    );
    for (const name of new Set(called)) if (name !== row.name) uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return uses;
}

/** The reference's files, by their path inside its folder. */
export function extractReference(query: QueryRows): Map<string, ReferenceIndex | DocsShard> {
  const functions = query<Row>('SELECT name, examples FROM system.functions');
  const uses = countUses(functions);
  const functionNames = new Set(functions.map((row) => row.name));
  const shards = new Map<string, DocsShard>();

  const readKind = (kind: EntryKind): IndexEntry[] => {
    const rows = query<Row>(`SELECT * FROM (${SOURCES[kind]}) ORDER BY name`);
    const byName = new Map(rows.map((row) => [row.name, row]));
    const isFunction = kind === 'function' || kind === 'aggregate';
    const linkable = isFunction ? functionNames : new Set(byName.keys());
    return rows.map((row) => {
      const main = byName.get(row.alias_to ?? '') ?? row;
      if (main === row) {
        const { path, key } = locateDocs(kind, row.name);
        shards.set(path, { ...shards.get(path), [key]: toDocs(row, rows, linkable) });
      }
      return {
        name: row.name,
        aliasOf: main === row ? undefined : main.name,
        category: main.categories || undefined,
        signature: isFunction ? firstSignature(main) : undefined,
        caseInsensitive: row.case_insensitive ? true : undefined,
        uses: isFunction ? uses.get(row.name) : undefined,
      };
    });
  };

  const kinds = Object.keys(SOURCES) as EntryKind[];
  const index: ReferenceIndex = {
    engineVersion: query<{ version: string }>('SELECT version() AS version')[0]!.version,
    entries: Object.fromEntries(kinds.map((kind) => [kind, readKind(kind)])) as ReferenceIndex['entries'],
    keywords: query<{ keyword: string }>('SELECT keyword FROM system.keywords ORDER BY 1').map((row) => row.keyword),
  };
  return new Map<string, ReferenceIndex | DocsShard>([[INDEX_PATH, index], ...shards]);
}

/** The syntax may list several forms, or begin with a comment or an operator form. */
function firstSignature(row: Row): string | undefined {
  const lines = (row.syntax ?? '').split('\n').map((line) => line.trim());
  return lines.find((line) => line.toLowerCase().startsWith(`${row.name.toLowerCase()}(`) && /[)\]]$/.test(line));
}
