/** Checks the names of columns, wherever every name in scope is known. */
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { NameUse, Structure } from '@/lib/sql/scope/model';
import { resolveName, Resolver, type Scope } from '@/lib/sql/scope/scope';
import { isName } from '@/lib/sql/scope/terms';
import { schemaOf, type LanguageContext } from '../service';
import { misspelling, type Diagnostic } from './model';
import { similarNames } from './similar';

/** In other statements a subquery also sees the columns of the table, or the parameters of the function. */
const HAS_OWN_SCOPE = /^(?:SELECT|WITH|FROM|\(|EXPLAIN|INSERT|CREATE(?! (?:OR REPLACE )?(?:FUNCTION|ROW|POLICY)))/;
const VALUE_WORDS =
  /^(?:CURRENT_(?:DATE|TIME|TIMESTAMP|USER|SCHEMA|DATABASE)|LOCALTIME(?:STAMP)?|SESSION_USER|UNKNOWN)$/i;

const similarColumns = (name: string, columns: readonly { name: string }[]): string[] =>
  similarNames(name, columns.map((column) => column.name).filter(Boolean)).map(quoteIdentifier);

function checkName(sql: string, { path }: NameUse, scope: Scope, context: LanguageContext): Diagnostic | undefined {
  const texts = path.map(({ text }) => text);
  const found = resolveName(scope, texts);
  if (found.kind !== 'unknown') return undefined;
  const [first, second] = [path[0]!, path[1]];
  const hasFrom = scope.relations.length > 0;

  // A quoted name with a bracket or an operator in it may be that of an expression's column.
  if (!second && sql[first.start] === '"' && scope.isComplete && /^(?!_)[\p{L}\p{N}_ %@,:!?/.-]+$/u.test(first.text)) {
    const mayBeListed = scope.bindings.some(
      ({ name }) => name === '' || first.text.startsWith(`${name}.`) || name.startsWith(`${first.text}.`),
    );
    if (!found.isCertain && mayBeListed) return undefined;
    const message = `Unknown column ${first.text}. Double quotes make a name; a string takes single quotes.`;
    const meant = [...similarColumns(first.text, scope.bindings), quoteString(first.text)];
    return { ...misspelling(first, '', meant), message };
  }
  if (!found.isCertain) return undefined;

  if (!second) {
    // `CURRENT_DATE` needs no parentheses, and a function may be passed by its name.
    const bare = context.functions.resolveFunction(first.text);
    const isPassed = sql.slice(0, first.start).trimEnd().endsWith('(') && /^\s*,/.test(sql.slice(first.end));
    if (bare && (isPassed || !/^\w+\(\w/.test(bare.signature ?? ''))) return undefined;
    if (VALUE_WORDS.test(first.text)) return undefined;
    const meant = /^sysdate$/i.test(first.text) ? ['now()'] : similarColumns(first.text, scope.bindings);
    return { ...misspelling(first, `Unknown column ${first.text}.`, meant), isUnfinished: !hasFrom };
  }
  const relation = scope.relations.find(({ names }) => names.includes(first.text));
  if (relation) {
    // An alias that ARRAY JOIN or the SELECT list gives may be qualified too.
    if (scope.bindings.some(({ name, kind }) => kind === 'alias' && name === second.text)) return undefined;
    return misspelling(
      second,
      `${first.text} has no column ${second.text}.`,
      similarColumns(second.text, relation.columns),
    );
  }
  if (path.length > 2) return undefined;
  const qualifiers = [...scope.relations.flatMap(({ names }) => names.map((name) => ({ name }))), ...scope.bindings];
  const meant = similarColumns(first.text, qualifiers);
  return { ...misspelling(first, `Unknown table or column ${first.text}.`, meant), isUnfinished: true };
}

/** `INSERT INTO t (a, b)` */
function checkInsertList({ terms, target }: Structure, context: LanguageContext): Diagnostic[] {
  const list =
    terms[0]?.key === 'INSERT' && target ? terms.find(({ start }) => start >= target.end)?.children : undefined;
  if (!list?.every((term, at) => (at % 2 === 0 ? isName(term) && term.key !== 'SELECT' : term.key === ','))) return [];
  const columns = schemaOf(context).columns(target!.database?.text, target!.table.text);
  if (!columns) return [];
  return list
    .filter((term) => isName(term) && !columns.some(({ name }) => `${name}.`.startsWith(`${term.text}.`)))
    .map((term) =>
      misspelling(term, `${target!.table.text} has no column ${term.text}.`, similarColumns(term.text, columns)),
    );
}

export function checkColumns(sql: string, structure: Structure, context: LanguageContext): Diagnostic[] {
  if (
    !HAS_OWN_SCOPE.test(
      structure.terms
        .slice(0, 4)
        .map(({ key }) => key)
        .join(' '),
    )
  )
    return [];
  const resolver = new Resolver(structure, schemaOf(context));
  const uses = structure.selects.flatMap(({ names }) => names).filter(({ isDoubtful }) => !isDoubtful);
  return [
    ...checkInsertList(structure, context),
    ...uses.flatMap((use) => checkName(sql, use, resolver.scopeAt(use.start), context) ?? []),
  ];
}
