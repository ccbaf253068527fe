/** What to mark in one statement. */
import { readStructure } from '@/lib/sql/scope/structure';
import type { LanguageContext } from '../service';
import { checkCalls } from './calls';
import { checkColumns } from './columns';
import type { Diagnostic } from './model';
import { MAX_CHECKED_CHARS } from './syntax';
import { checkTables } from './tables';

/** Unknown and deprecated names. It reads the catalog as it is, and is silent about whatever is still loading. */
export function checkNames(sql: string, context: LanguageContext): Diagnostic[] {
  if (sql.length > MAX_CHECKED_CHARS) return [];
  const structure = readStructure(sql);
  let isStale = false;
  const columns: LanguageContext['catalog']['columns'] = (database, table) => {
    const lookup = context.catalog.columns(database, table);
    isStale ||= lookup.value !== undefined && (lookup.loading || lookup.error !== undefined);
    return lookup;
  };
  const unknownColumns = checkColumns(sql, structure, { ...context, catalog: { ...context.catalog, columns } });
  return [
    ...checkCalls(sql, structure, context),
    ...checkTables(structure, context),
    ...(isStale ? [] : unknownColumns),
  ].sort((a, b) => a.start - b.start);
}

/** Whether a diagnostic may only show that the user, who is typing at `caret`, has not finished yet. */
export function isPremature(diagnostic: Diagnostic, sql: string, caret: number): boolean {
  if (diagnostic.isUnfinished) return true;
  const isInWord = diagnostic.start < caret && caret <= diagnostic.end && /\w/.test(sql.charAt(caret - 1));
  // The editor closes brackets by itself, so the statement's end may lie after the caret.
  const isAtEnd = /^[\s)\]}]*$/.test(sql.slice(caret));
  return isInWord || (isAtEnd && (diagnostic.end >= caret || isPhraseOpen(diagnostic, sql, caret)));
}

/** The parser blames the start of a phrase that it cannot finish: `a IS NOT`, `LEFT OUTER`, `x BETWEEN 1 AN`. */
function isPhraseOpen({ message, fixes, end }: Diagnostic, sql: string, caret: number): boolean {
  return message.startsWith('Syntax error') && fixes.length === 0 && /^[\s,.]*\w*\s*$/.test(sql.slice(end, caret));
}
