/** Frees a teacher's query from their own tables, by writing a few rows of each into the set-ups. */
import type { Engine } from '@/lib/engine/engine';
import { selectRows, selectText } from '@/lib/engine/select';
import { isTrivia, tokenize, type Range } from '@/lib/sql/lexer';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { Exercise } from './exercise';

export const SAMPLE_ROWS = 15;

interface Mention extends Range {
  database?: string;
  table: string;
}

function wordsIn(sql: string): { text: string; start: number }[] {
  return tokenize(sql)
    .filter((token) => !isTrivia(token))
    .map(({ kind, start, end }) => ({
      start,
      text: kind === 'quotedIdentifier' ? sql.slice(start + 1, end - 1) : sql.slice(start, end),
    }));
}

/** What follows FROM or JOIN. The range is that of `database.`, and empty without one. */
function mentionsIn(sql: string): Mention[] {
  const tokens = wordsIn(sql);
  const texts = tokens.map(({ text }) => text);
  return tokens.flatMap(({ start }, at): Mention[] => {
    if (!/^(?:FROM|JOIN)$/i.test(texts[at - 1] ?? '') || texts[at + 1] === '(') return [];
    const table = texts[at + 1] === '.' ? tokens[at + 2] : undefined;
    return [
      table
        ? { database: texts[at], table: texts[at + 2]!, start, end: table.start }
        : { table: texts[at]!, start, end: start },
    ];
  });
}

async function columnsOf(engine: Engine, { database, table }: Mention, words: Set<string>, signal?: AbortSignal) {
  const sql = `SELECT name, type FROM system.columns WHERE table = ${quoteString(table)}
    AND database = ${database ? quoteString(database) : 'currentDatabase()'} ORDER BY position`;
  const columns = await selectRows(engine, { sql, signal });
  // A link should not carry columns that the query has no need of.
  const used = columns.filter(({ name }) => words.has(name!) || words.has('*'));
  return used.length > 0 ? used : columns.slice(0, 1);
}

/** Reads the tables that the solution names from `engine`, which may be a server. Throws if there is none. */
export async function sampleTables(engine: Engine, solution: string, signal?: AbortSignal): Promise<Partial<Exercise>> {
  const words = new Set(
    wordsIn(solution)
      // Only a star that stands for columns counts, not a product or `count(*)`.
      .filter(({ text }, at, all) => text !== '*' || /^(?:SELECT|DISTINCT|[,.])$/i.test(all[at - 1]?.text ?? ''))
      .map(({ text }) => text),
  );
  const scripts: string[][] = [[], []];
  const copied = new Map<string, string | undefined>();
  let rewritten = solution;
  for (const mention of mentionsIn(solution).reverse()) {
    const { database, table, start, end } = mention;
    const columns = await columnsOf(engine, mention, words, signal);
    if (columns.length === 0) continue;
    rewritten = rewritten.slice(0, start) + rewritten.slice(end);
    if (copied.has(table) && copied.get(table) !== database)
      throw new Error(`The solution reads two tables named ${table}.`);
    if (copied.has(table)) continue;
    copied.set(table, database);

    const name = quoteIdentifier(table);
    const source = database ? `${quoteIdentifier(database)}.${name}` : name;
    const names = columns.map((column) => quoteIdentifier(column.name!));
    const create = `CREATE TABLE ${name} (${columns.map(({ type }, at) => `${names[at]} ${type}`).join(', ')}) ENGINE = Memory;`;
    for (const [at, script] of scripts.entries()) {
      const sql = `SELECT ${names.join(', ')} FROM ${source} LIMIT ${SAMPLE_ROWS} OFFSET ${at * SAMPLE_ROWS}`;
      const values = (await selectText(engine, { sql, format: 'Values', signal })).trim();
      script.unshift(values ? `${create}\nINSERT INTO ${name} VALUES ${values};` : create);
    }
  }
  if (copied.size === 0) throw new Error('The solution names no table of this connection after FROM or JOIN.');
  const [setup, secondSetup] = scripts.map((script) => script.join('\n'));
  return { setup, secondSetup, solution: rewritten };
}
