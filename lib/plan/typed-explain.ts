/** Reads the result of an EXPLAIN that the user typed and ran. */
import type { QueryResult } from '@/lib/result/read-result';
import { escapeTsv } from '@/lib/result/tsv';
import type { TableResult } from '@/lib/result/table-result';
import { codeTokens } from '@/lib/sql/lexer';
import { readExplain, type ExplainForm, type ExplainOutput } from './read-explain';
import { MAX_INPUT_CHARACTERS, PlanReadError } from './readers/input';

/** By the word after EXPLAIN. `TABLE OVERRIDE` and `CURRENT TRANSACTION` have no drawing; any other word is a plan. */
const FORMS = new Map<string, ExplainForm | undefined>([
  ['PIPELINE', 'pipeline'],
  ['ESTIMATE', 'estimate'],
  ['WHATIF', 'whatif'],
  ['AST', 'ast'],
  ['QUERY', 'query-tree'],
  ['SYNTAX', 'syntax'],
  ['TABLE', undefined],
  ['CURRENT', undefined],
]);

/** Undefined when the result is best left as it is: cut short, in a FORMAT of the user's, or unreadable. */
export function readTypedExplain(sql: string, result: QueryResult): ExplainOutput | undefined {
  if (result.kind !== 'table' || result.state !== 'complete' || result.byteLength > MAX_INPUT_CHARACTERS)
    return undefined;
  const word = codeTokens(sql)[1]?.text.toUpperCase() ?? '';
  const form = FORMS.has(word) ? FORMS.get(word) : 'plan';
  if (!form) return undefined;
  const text = textOf(result);
  // `graph = 1` makes AST print DOT, which is no indented tree.
  if (form === 'ast' && text.startsWith('digraph')) return undefined;
  // SQL needs no unwrapping, which could take its backslashes for escapes.
  if (form === 'syntax') return { kind: 'syntax', sql: text };
  try {
    return readExplain(text, { form });
  } catch (error) {
    if (error instanceof PlanReadError) return undefined;
    throw error;
  }
}

function textOf(result: TableResult): string {
  const { columns, rowCount } = result;
  const rows = Array.from({ length: rowCount }, (_, row) => columns.map((_, at) => result.cell(row, at).text ?? ''));
  if (columns.length === 1) return rows.join('\n');
  return [columns.map(({ name }) => name), ...rows].map((row) => row.map(escapeTsv).join('\t')).join('\n');
}
