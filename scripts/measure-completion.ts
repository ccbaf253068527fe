/** Measures how well completion ranks functions, and how long a keystroke's work takes. docs/editor.md has the method. */
import { createHash } from 'node:crypto';
import { Session } from 'chdb';
import { median, quantile, rollups, sum } from 'd3';
import type { Lookup } from '@/lib/catalog/catalog';
import type { Column, Table } from '@/lib/catalog/model';
import { complete } from '@/lib/language/completion/complete';
import { functionTable } from '@/lib/language/functions';
import type { LanguageContext } from '@/lib/language/service';
import { extractReference } from '@/lib/reference/extract';
import { parseExamples } from '@/lib/reference/parse-docs';
import { openReference } from '@/lib/reference/reference';
import { updateDocument } from '@/lib/sql/document';
import { emptyState } from '@/lib/sql/scope/script-state';
import { readStructure } from '@/lib/sql/scope/structure';

const TYPED_LETTERS = 3;
const TOP = 5;
const [TABLES, COLUMNS_PER_TABLE, SCRIPT_LINES, KEYSTROKES] = [10_000, 50, 10_000, 60];

interface Case {
  /** The example up to the cut. */
  text: string;
  name: string;
  /** The example documents this very function. */
  isSubject: boolean;
}

const session = new Session();
const query = <Row>(sql: string): Row[] => JSON.parse(session.query(sql, 'JSON')).data;
const halfOf = (name: string): number => createHash('sha256').update(name).digest()[0]! % 2;
const loaded = <T>(value: T): Lookup<T> => ({ value, loading: false, settled: Promise.resolve({ value }) });

/** A context whose reference was built without the examples of one half of the functions. */
async function contextWithout(half: number): Promise<LanguageContext> {
  const files = extractReference(<Row>(sql: string) =>
    query<Row & { name?: string }>(sql).map((row) =>
      row.name && halfOf(row.name) === half ? { ...row, examples: '' } : row,
    ),
  );
  const reference = openReference(async (path) => files.get(path));
  const index = await reference.index();
  const catalog = { databases: () => loaded([]), tables: () => loaded([]), columns: () => loaded([]) };
  return { reference, index, catalog, functions: functionTable(index), state: emptyState('default') };
}

function casesOf(subject: string, example: string, { functions }: LanguageContext): Case[] {
  return updateDocument(example).statements.flatMap(({ sql, start }) =>
    readStructure(sql)
      .selects.flatMap((select) => select.calls)
      .flatMap(({ name }) => {
        const called = functions.resolveFunction(name.text)?.name;
        const text = example.slice(0, start + Math.min(name.start + TYPED_LETTERS, name.end));
        return called ? [{ text, name: called, isSubject: called === subject }] : [];
      }),
  );
}

function isInTop({ text, name }: Case, context: LanguageContext, everyday?: Set<string>): boolean {
  const suggestions = complete(context, updateDocument(text), text.length, everyday)?.suggestions ?? [];
  return suggestions.slice(0, TOP).some(({ label }) => label === name);
}

function measureRanking(contexts: LanguageContext[]): void {
  const rows = query<{ name: string; examples: string }>(
    "SELECT name, examples FROM system.functions WHERE alias_to = ''",
  );
  const results = rows.flatMap(({ name, examples }) => {
    const context = contexts[halfOf(name)]!;
    return parseExamples(examples)
      .flatMap((example) => casesOf(name, example.query, context))
      .map((it) => ({ ...it, heldOut: isInTop(it, context, new Set()), shipped: isInTop(it, context) }));
  });
  const share = (hits: number, total: number): string => `${((100 * hits) / total).toFixed(1)}% of ${total}`;
  const report = (label: string, all: typeof results, field: 'heldOut' | 'shipped'): void =>
    console.log(`${label}: ${share(all.filter((it) => it[field]).length, all.length)}`);
  console.log(`The right function among the first ${TOP}, after ${TYPED_LETTERS} letters`);
  report('  weights from the other half alone', results, 'heldOut');
  report(
    '    the function that the example documents',
    results.filter((it) => it.isSubject),
    'heldOut',
  );
  report(
    '    other functions that it calls',
    results.filter((it) => !it.isSubject),
    'heldOut',
  );
  report('  with the list of everyday functions, as shipped', results, 'shipped');

  const counts = rollups(
    results,
    (all) => all.length,
    (it) => it.name.slice(0, TYPED_LETTERS),
    (it) => it.name,
  );
  const reachable = sum(counts, ([, names]) =>
    sum(
      names
        .map(([, count]) => count)
        .sort((a, b) => b - a)
        .slice(0, TOP),
    ),
  );
  console.log(`  the best fixed order, chosen with the answers in hand: ${share(reachable, results.length)}`);
}

function measureKeystrokes(base: LanguageContext): void {
  const tables = loaded(
    Array.from({ length: TABLES }, (_, n) => ({ name: `events_${n}`, engine: 'MergeTree' }) as Table),
  );
  const columns = loaded(
    Array.from({ length: COLUMNS_PER_TABLE }, (_, n) => ({ name: `column_${n}`, type: 'UInt64' }) as Column),
  );
  const context = { ...base, catalog: { ...base.catalog, tables: () => tables, columns: () => columns } };
  const half = 'SELECT column_1, count() AS n\nFROM events_7\nWHERE column_2 > 10\nGROUP BY column_1;\n'.repeat(
    SCRIPT_LINES / 8,
  );
  const scenes = [
    [`a table among ${TABLES}`, 'SELECT * FROM ', 'events_12', ''],
    [
      `an expression in a script of ${SCRIPT_LINES} lines`,
      `${half}SELECT `,
      'toStartOfMonth',
      ` FROM events_1;\n${half}`,
    ],
    [
      `an expression in one statement of ${SCRIPT_LINES} lines`,
      `SELECT\n${'column_1 + 1,\n'.repeat(SCRIPT_LINES)}`,
      'toStartOfMonth',
      ' FROM events_1',
    ],
  ] as const;
  console.log('Updating the statements and completing, for one keystroke');
  for (const [label, before, word, after] of scenes) {
    let document = updateDocument(before + after);
    const timesMs = Array.from({ length: KEYSTROKES }, (_, stroke) => {
      const typed = before + word.slice(0, 1 + (stroke % word.length));
      const startMs = performance.now();
      document = updateDocument(typed + after, document);
      complete(context, document, typed.length);
      return performance.now() - startMs;
    });
    console.log(
      `  ${label}: median ${median(timesMs)!.toFixed(1)} ms, 95th percentile ${quantile(timesMs, 0.95)!.toFixed(1)} ms`,
    );
  }
}

try {
  const contexts = [await contextWithout(0), await contextWithout(1)];
  measureRanking(contexts);
  measureKeystrokes(contexts[0]!);
} finally {
  session.close();
}
