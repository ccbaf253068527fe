/** Checks the names of functions and table functions. */
import { KEYWORDS, SOFT_KEYWORDS } from '@/lib/sql/keywords';
import type { Call, Name, Structure } from '@/lib/sql/scope/model';
import { rangeOf, splitList } from '@/lib/sql/scope/terms';
import type { FunctionEntry, FunctionTable } from '../functions';
import { hasTable, type LanguageContext } from '../service';
import { DEPRECATED, habitOf } from './habits';
import { misspelling, type Diagnostic, type Fix } from './model';
import { similarNames } from './similar';

/** The parser takes these itself, so no list of functions is sure to hold them. */
const PARSER_FORMS =
  /^(?:SOME|EXTRACT|[LR]?TRIM|SUBSTRING|POSITION|OVERLAY(?:UTF8)?|DATE_?PART|(?:DATE|TIMESTAMP)_?(?:ADD|SUB|DIFF)|UNTUPLE|VIEWIFPERMITTED|STALENESS)$/;

const namesByUse = (entries: FunctionEntry[]): string[] =>
  entries
    .filter(({ missing }) => !missing)
    .sort((a, b) => (b.uses ?? 0) - (a.uses ?? 0))
    .map(({ name }) => name);

function similarFunctions(name: string, table: FunctionTable): string[] {
  const names = namesByUse(table.functions);
  const aggregates = namesByUse(table.functions.filter(({ kind }) => kind === 'aggregate'));
  const suffixes = table.combinators.filter((suffix) => name.toLowerCase().endsWith(suffix.toLowerCase()));
  const combined = suffixes.flatMap((suffix) => aggregates.map((aggregate) => aggregate + suffix));
  return similarNames(name, [...names, ...combined]);
}

function checkCall(sql: string, { name, groups }: Call, { functions }: LanguageContext): Diagnostic | undefined {
  const args = splitList(groups[0]!.children!).map((run) => sql.slice(rangeOf(run).start, rangeOf(run).end));
  const replaceCall = (text: string | undefined): Fix[] =>
    text && !groups[0]!.unterminated
      ? [{ start: name.start, end: groups[0]!.end, text, title: `Change to ${text}` }]
      : [];
  const found = functions.resolveFunction(name.text);
  if (found?.entry.missing) return misspelling(name, `This server has no function ${found.entry.name}.`, []);
  if (found) {
    if (found.name === 'isNull' && args.length === 2)
      return misspelling(name, 'In ClickHouse, isNull takes one argument.', ['ifNull']);
    const successor = DEPRECATED.get(found.name);
    if (!successor) return undefined;
    const message = `${found.name} is deprecated: it sees one block of rows at a time. Use ${successor.use}.`;
    return { ...misspelling(name, message, []), severity: 'warning', fixes: replaceCall(successor.rewrite?.(args)) };
  }
  const key = name.text.toUpperCase();
  if (!functions.knowsServer.functions || KEYWORDS.has(key) || SOFT_KEYWORDS.has(key) || PARSER_FORMS.test(key))
    return undefined;

  const habit = habitOf(name.text);
  if (habit) {
    const fixes = habit.rewrite ? replaceCall(habit.rewrite(args)) : misspelling(name, '', [habit.use]).fixes;
    return { ...misspelling(name, `ClickHouse has no ${name.text}. Use ${habit.use}.`, []), fixes };
  }
  if (functions.resolveTableFunction(name.text)) return undefined;
  const meant = similarFunctions(name.text, functions);
  const isCase = meant[0]?.toUpperCase() === key;
  return misspelling(
    name,
    isCase ? 'This function’s name is case-sensitive.' : `Unknown function ${name.text}.`,
    meant,
  );
}

function checkTableFunction(name: Name, context: LanguageContext): Diagnostic | undefined {
  const { functions } = context;
  // A view with parameters is called as a table function is.
  if (!functions.knowsServer.tableFunctions || hasTable(context, undefined, name.text) !== false) return undefined;
  const found = functions.resolveTableFunction(name.text);
  if (found?.entry.missing) return misspelling(name, `This server has no table function ${found.name}.`, []);
  if (found || PARSER_FORMS.test(name.text.toUpperCase()) || KEYWORDS.has(name.text.toUpperCase())) return undefined;
  const meant = similarNames(name.text, namesByUse(functions.tableFunctions));
  return misspelling(name, `Unknown table function ${name.text}.`, meant);
}

export function checkCalls(sql: string, { selects }: Structure, context: LanguageContext): Diagnostic[] {
  // `WITH x -> x + 1 AS next SELECT next(1)`
  const own = new Set([
    ...context.state.functions,
    ...selects.flatMap(({ aliases }) => aliases.map(({ alias }) => alias?.text)),
  ]);
  return selects
    .flatMap(({ calls, sources }) => [
      ...calls.map((call) => (own.has(call.name.text) ? undefined : checkCall(sql, call, context))),
      ...sources.map((source) => (source.kind === 'function' ? checkTableFunction(source.name, context) : undefined)),
    ])
    .filter((diagnostic) => diagnostic !== undefined);
}
