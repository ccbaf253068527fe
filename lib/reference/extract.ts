/** Builds the reference from an engine's system tables. */
import { tokenize } from '@/lib/sql/lexer';
import { quoteString } from '@/lib/sql/quote';
import { INDEX_PATH, locateDocs } from './model';
import type { DocsShard, EntryDocs, EntryKind, IndexEntry, ReferenceIndex } from './model';
import { OTHER_SPELLINGS, OWN_ADDITIONS, OWN_FUNCTIONS } from './own-entries';
import { cleanMarkdown, linkedNames, parseArguments, parseExamples, parseTyped } from './parse-docs';
import { withProseParts } from './parse-prose';
import { parseSignatures } from './signature';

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

const ANCHOR_PAGES: Partial<Record<EntryKind, string>> = {
  function: '/sql-reference/functions/regular-functions',
  aggregate: '/sql-reference/aggregate-functions/reference',
  setting: '/operations/settings/settings',
  mergeTreeSetting: '/operations/settings/merge-tree-settings',
};
/** These are never called, so there is no form or argument to look for in their prose. */
const PROSE_IS_PLAIN: EntryKind[] = ['setting', 'mergeTreeSetting', 'combinator'];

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

  const store = (kind: EntryKind, docs: EntryDocs): void => {
    const { path, key } = locateDocs(kind, docs.name);
    shards.set(path, { ...shards.get(path), [key]: docs });
  };

  const readKind = (kind: EntryKind): IndexEntry[] => {
    const rows = query<Row>(`SELECT * FROM (${SOURCES[kind]}) ORDER BY name`);
    const names = new Set(rows.map((row) => row.name));
    const isFunction = kind === 'function' || kind === 'aggregate';
    const linkable = isFunction ? functionNames : names;
    const mainName = (row: Row): string => (names.has(row.alias_to ?? '') ? row.alias_to! : row.name);
    const byName = new Map<string, EntryDocs>();
    for (const row of rows.filter((it) => mainName(it) === it.name)) {
      const description = linkAnchors(row.description, ANCHOR_PAGES[kind], linkable);
      const docs = withOwnAdditions(kind, toDocs({ ...row, description }, rows, linkable));
      byName.set(row.name, PROSE_IS_PLAIN.includes(kind) ? docs : withProseParts(docs));
      store(kind, byName.get(row.name)!);
    }
    return rows.map((row) => {
      const docs = byName.get(mainName(row));
      return {
        name: row.name,
        aliasOf: mainName(row) === row.name ? undefined : mainName(row),
        category: docs?.category,
        signature: docs && (isFunction || kind === 'tableFunction') ? firstSignature(docs) : undefined,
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
  addOwnFunctions(index.entries.function, (docs) => store('function', docs));
  return new Map<string, ReferenceIndex | DocsShard>([[INDEX_PATH, index], ...shards]);
}

/** The syntax may list several forms, begin with a comment or an operator form, or use an alias. */
function firstSignature({ name, syntax = '', aliases = [] }: EntryDocs): string | undefined {
  const [form] = parseSignatures(syntax, [name, name.replace(/IgnoreSet$/, ''), ...aliases]);
  return form && name + form.label.slice(form.name.length);
}

/** A link such as `[age](#age)` counts on both entries being on one page. */
function linkAnchors(markdown: string, page: string | undefined, names: Set<string>): string {
  return markdown.replace(/\[(`?(\w+)`?)\]\(#(\w+)\)/g, (link, label: string, word: string, anchor: string) => {
    const name = [anchor, word].find((candidate) => names.has(candidate));
    return page && name ? `[${label}](${page}#${name})` : link;
  });
}

function withOwnAdditions(kind: EntryKind, docs: EntryDocs): EntryDocs {
  const own = Object.entries(OWN_ADDITIONS[locateDocs(kind, docs.name).key] ?? {});
  const needed = own.filter(([field]) => !docs[field as keyof EntryDocs]);
  if (needed.length === 0) return docs;
  return { ...docs, ...Object.fromEntries(needed), ownText: docs.description ? 'part' : 'all' };
}

/** Adds only what the engine does not list, so a build that has a function shows the engine's own docs for it. */
function addOwnFunctions(entries: IndexEntry[], store: (docs: EntryDocs) => void): void {
  const isListed = (name: string): boolean => entries.some((entry) => entry.name === name);
  for (const { unlisted, caseInsensitive, ...docs } of OWN_FUNCTIONS.filter((own) => !isListed(own.name))) {
    store({ ...docs, ownText: 'all' });
    const entry = {
      name: docs.name,
      category: docs.category,
      signature: firstSignature(docs),
      unlisted,
      caseInsensitive,
    };
    const aliases = (docs.aliases ?? []).filter((name) => !isListed(name));
    entries.push(entry, ...aliases.map((name) => ({ ...entry, name, aliasOf: docs.name })));
  }
  for (const name of OTHER_SPELLINGS.filter((spelling) => !isListed(spelling))) {
    const same = entries.find((entry) => entry.caseInsensitive && entry.name.toLowerCase() === name.toLowerCase());
    if (same) entries.push({ ...same, name, aliasOf: same.aliasOf ?? same.name, uses: undefined });
  }
}
