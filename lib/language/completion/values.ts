/** String values: an Enum's labels, time zones, and a table function's format. */
import type { Engine } from '@/lib/engine/engine';
import { selectRows } from '@/lib/engine/select';
import { quoteString } from '@/lib/sql/quote';
import { resolveName, type Scope } from '@/lib/sql/scope/scope';
import { isName, type Term } from '@/lib/sql/scope/terms';
import { enumValues } from '@/lib/sql/scope/types';
import type { LanguageContext } from '../service';
import { argumentIndex, currentRun, lastWords, ownerOf, type Caret } from './caret';
import { offerEntries } from './entries';
import { WEIGHT, type Suggestions } from './suggestions';

const TIME_ZONE = /time_?zone|^tz$/i;
const TYPE_SIGNATURES: Record<string, string> = { DATETIME: '(timezone)', DATETIME64: '(precision, timezone)' };
const timeZones = new WeakMap<object, { names?: string[]; loaded: Promise<unknown> }>();

/** The engine's own list; the browser's where there is none to be had. */
function readTimeZones(engine: Pick<Engine, 'execute'> | undefined, pending: Promise<unknown>[]): string[] {
  if (engine && !timeZones.has(engine)) {
    const loaded: Promise<unknown> = selectRows(engine, { sql: 'SELECT time_zone FROM system.time_zones' }).then(
      (rows) => timeZones.set(engine, { names: rows.map((row) => row.time_zone!), loaded }),
      () => timeZones.set(engine, { names: Intl.supportedValuesOf('timeZone'), loaded }),
    );
    timeZones.set(engine, { loaded });
  }
  const known = engine && timeZones.get(engine);
  if (known && !known.names) pending.push(known.loaded);
  return [...new Set(['UTC', ...(known?.names ?? Intl.supportedValuesOf('timeZone'))])];
}

/** The name that the value is compared with: `a = |`, `a IN ('x', |)`. */
function comparedName({ level }: Caret): string[] {
  const isList = level.outer && currentRun(level).length === 0 && ownerOf(level)?.key === 'IN';
  const before: Term[] = isList ? level.outer!.before : level.before;
  let at = before.length - 1;
  if (!isList && !['=', '==', '!=', '<>'].includes(before[at]?.key ?? '')) return [];
  while (before[at - 1]?.key === 'NOT' || before[at - 1]?.key === 'GLOBAL') at--;
  const path: string[] = [];
  for (at--; isName(before[at]); at -= 2) {
    path.unshift(before[at]!.text);
    if (before[at - 1]?.key !== '.') break;
  }
  return path;
}

/** The parameters that the argument at the caret may be: its own, and later ones if it is optional. */
function parametersAt({ level }: Caret, { functions }: LanguageContext): string[] {
  const owner = ownerOf(level);
  if (!owner || currentRun(level).length > 0) return [];
  const signature = TYPE_SIGNATURES[owner.key] ?? functions.resolveFunction(owner.text)?.signature ?? '';
  const names = (text: string): string[] => text.slice(text.indexOf('(') + 1).match(/\w+/g) ?? [];
  const at = argumentIndex(level);
  return names(signature).slice(at, at < names(signature.split('[')[0]!).length ? at + 1 : undefined);
}

const FORMAT_ARGUMENT: Record<string, number> = { FILE: 1, URL: 1, S3: 1, HDFS: 1, FORMAT: 0 };

export function offerValues(
  list: Suggestions,
  caret: Caret,
  scope: Scope,
  context: LanguageContext,
  pending: Promise<unknown>[],
): void {
  const offer = (value: string, detail: string, weight: number): void =>
    list.offer(value, weight, () => ({ label: value, kind: 'value', detail, insert: { before: quoteString(value) } }));

  const path = comparedName(caret);
  const compared = resolveName(scope, path);
  if (compared.kind === 'binding')
    for (const value of enumValues(compared.type ?? '')) offer(value, path.at(-1)!, WEIGHT.parameter);
  if (!caret.quote) return;

  const isZoneSetting = lastWords(caret.level, 2) === 'SESSION_TIMEZONE =';
  if (isZoneSetting || parametersAt(caret, context).some((name) => TIME_ZONE.test(name)))
    for (const zone of readTimeZones(context.engine, pending)) offer(zone, 'time zone', 0);
  if (
    FORMAT_ARGUMENT[ownerOf(caret.level)?.key ?? ''] === argumentIndex(caret.level) &&
    caret.clause?.kind !== 'SELECT'
  )
    offerEntries(list, context.index, 'format', '', quoteString);
}
