/** Tells what belongs at the caret, before any candidate is looked up. In the comments, `|` is the caret. */
import type { EntryKind } from '@/lib/reference/model';
import { endsOperand } from '@/lib/sql/scope/clauses';
import { isName, type Term } from '@/lib/sql/scope/terms';
import { argumentIndex, currentRun, lastWords, ownerOf, type Caret, type Level } from './caret';
import { continuation, keywordsAfterOperand, OPERAND_STARTS, STATEMENT_STARTS } from './keywords';

export interface Place {
  /** `keyword`: nothing but the keywords. `column`: the names in scope, without functions. */
  wants: 'keyword' | 'expression' | 'column' | 'source' | 'table' | 'database' | EntryKind;
  keywords?: string[];
}

type Rule = (caret: Caret, words: string, verb: string) => Place | undefined;

const only = (keywords: string[]): Place => ({ wants: 'keyword', keywords });
const TYPES_OF_TYPES = /^(?:ARRAY|NULLABLE|LOWCARDINALITY|MAP|TUPLE|VARIANT|NESTED|(?:SIMPLE)?AGGREGATEFUNCTION)$/;
const COLUMN_OPTIONS = ['DEFAULT', 'CODEC', 'COMMENT', 'MATERIALIZED', 'ALIAS', 'TTL', 'EPHEMERAL'];

/** Whether the level is the brackets right after the table that a CREATE or an INSERT names. */
function isColumnList({ structure }: Caret, level: Level): boolean {
  const { outer } = level;
  if (!outer || outer.outer || level.bracket !== '(' || !structure.target) return false;
  const rest = outer.before.filter((term) => term.start >= structure.target!.end);
  return rest.length === 0 || (rest.length === 3 && rest[0]!.key === 'ON');
}

/** Whether a type begins after `run`, the terms since the last comma of `level`. */
function beginsType(caret: Caret, level: Level, run: Term[]): boolean {
  const last = run.at(-1)?.key;
  const owner = ownerOf(level)?.key ?? '';
  // x::|, {id:|}, CAST(x AS |)
  if (last === '::' || (last === ':' && level.bracket === '{') || (last === 'AS' && owner === 'CAST')) return true;
  // CREATE TABLE t (a |)
  if (caret.structure.terms[0]?.key === 'CREATE' && isColumnList(caret, level))
    return run.length === 1 && !['INDEX', 'PROJECTION', 'CONSTRAINT', 'PRIMARY'].includes(last!);
  // ALTER TABLE t ADD COLUMN a |
  if (/(?:ADD|MODIFY) COLUMN (?:IF (?:NOT )?EXISTS )?\S+$/.test(lastWords({ before: run }, 6))) return true;
  // x::Array(|), x::Tuple(a |)
  if (!TYPES_OF_TYPES.test(owner) || run.length > (owner === 'TUPLE' || owner === 'NESTED' ? 1 : 0)) return false;
  return beginsType(caret, level.outer!, currentRun(level.outer!).slice(0, -1));
}

const type: Rule = (caret) => {
  const { level } = caret;
  if (ownerOf(level)?.key === 'CODEC') return { wants: 'codec' };
  if (!beginsType(caret, level, currentRun(level))) return undefined;
  return {
    wants: ownerOf(level)?.key.endsWith('AGGREGATEFUNCTION') && argumentIndex(level) === 0 ? 'aggregate' : 'type',
  };
};

const setting: Rule = ({ level, clause }, words, verb) => {
  const opener = level.before.findLastIndex((term) => term.key === 'SETTINGS' || term.key === 'SETTING');
  const isInList = clause ? clause.kind === 'SETTINGS' : opener >= 0 || verb === 'SET';
  if (!isInList || (level.outer && opener < 0) || level.before[opener - 1]?.key === '.' || verb === 'SHOW')
    return undefined;
  // SETTINGS max_threads = |
  if (words.endsWith(' =')) return only([]);
  if (!/ (?:SETTINGS?|SET|,)$/.test(words)) return undefined;
  const isTables = !clause && (verb === 'CREATE' || level.before[opener]?.key === 'SETTING');
  return { wants: isTables ? 'mergeTreeSetting' : 'setting' };
};

const format: Rule = ({ clause, level }, words) => {
  if (!words.endsWith(' FORMAT') || level.outer || (clause && clause.kind !== 'FORMAT')) return undefined;
  return { wants: 'format' };
};

const definition: Rule = (caret, words, verb) => {
  const { level, clause, structure } = caret;
  if (clause || !['CREATE', 'ATTACH', 'ALTER'].includes(verb)) return undefined;
  if (/ ENGINE(?: =)?$/.test(words))
    return { wants: structure.terms[1]?.key === 'DATABASE' ? 'databaseEngine' : 'tableEngine' };
  const run = currentRun(level);
  if (words.endsWith(' TYPE') && run.some((term) => term.key === 'INDEX')) return { wants: 'skipIndex' };
  // ALTER TABLE t DROP COLUMN |
  if (words.endsWith(' COLUMN')) return words.endsWith(' ADD COLUMN') ? only([]) : { wants: 'column' };
  if (/ (?:DEFAULT|MATERIALIZED|ALIAS|TTL|KEY|UPDATE)$/.test(words) && structure.target) return { wants: 'expression' };
  if (!level.outer && words.endsWith(' AS')) return { wants: 'table', keywords: ['SELECT', 'WITH'] };
  if (!isColumnList(caret, level)) return undefined;
  return run.length === 0 ? only([]) : endsOperand(run, run.length - 1) ? only(COLUMN_OPTIONS) : undefined;
};

const table: Rule = ({ clause, level }, words, verb) => {
  if (clause) {
    // FROM |, JOIN |, FROM a, |
    const isSource =
      (clause.kind === 'FROM' || clause.kind === 'JOIN') && level.before.at(-1) === clause.keywords.at(-1);
    return isSource ? { wants: 'source' } : undefined;
  }
  if (level.outer) return undefined;
  if (
    /^ (?:USE|SHOW (?:TABLES|DICTIONARIES) (?:FROM|IN)|(?:DROP|DETACH|SHOW CREATE) DATABASE(?: IF EXISTS)?)$/.test(
      words,
    )
  )
    return { wants: 'database' };
  if (/^ (?:DESC|DESCRIBE)(?: TABLE)?$| INTO(?: TABLE)? FUNCTION$/.test(words)) return { wants: 'source' };
  if (verb === 'CREATE') return words.endsWith(' TO') ? { wants: 'table' } : undefined;
  const isNamed =
    / (?:INTO|TABLE|VIEW|DICTIONARY|IF EXISTS)$|^ (?:UPDATE|DELETE FROM|SHOW CREATE|SHOW COLUMNS FROM|EXCHANGE TABLES)$/.test(
      words,
    );
  return isNamed ? { wants: 'table', keywords: /^ DROP \w+$/.test(words) ? ['IF EXISTS'] : [] } : undefined;
};

const expression: Rule = (caret, words, verb) => {
  const { level, clause } = caret;
  const { before } = level;
  const owner = ownerOf(level);
  const isInBrackets = !!level.outer && !(clause && before.includes(clause.keywords[0]!));
  // SELECT 1 AS |, {|
  if (/ (?:AS|OVER)$/.test(words) || level.bracket === '{') return only([]);
  if (verb === 'INSERT' && isColumnList(caret, level) && !clause) return { wants: 'column' };
  // UPDATE t SET |
  if (verb === 'UPDATE' && words.endsWith(' SET')) return { wants: 'column' };
  if (owner?.key === 'OVER' && before.length === 0) return only(keywordsAfterOperand(caret, true));
  if (endsOperand(before, before.length - 1)) return only(keywordsAfterOperand(caret, isInBrackets));
  // WHERE x NOT |
  if (words.endsWith(' NOT') && endsOperand(before, before.length - 2)) return only(['IN', 'LIKE', 'ILIKE', 'BETWEEN']);
  if (clause?.kind === 'USING' || (owner?.key === 'EXCEPT' && isInBrackets)) return { wants: 'column' };
  if (words.endsWith(' WITH') && before.length > 1) return only(['TOTALS', 'ROLLUP', 'CUBE', 'FILL', 'TIES']);

  const opensQuery =
    level.bracket === '(' &&
    before.length === 0 &&
    (!isName(owner) || /^(?:IN|FROM|JOIN|AS|EXISTS|WITH|SELECT)$/.test(owner!.key));
  // FROM (|
  if (opensQuery && /^(?:FROM|JOIN|AS)$/.test(owner?.key ?? '')) return only(['SELECT', 'WITH']);
  const extra = opensQuery
    ? ['SELECT']
    : words.endsWith(' SELECT') || (owner?.key === 'COUNT' && before.length === 0)
      ? ['DISTINCT']
      : words.endsWith(' CASE')
        ? ['WHEN']
        : words.endsWith(' BY')
          ? ['ALL']
          : [];
  return { wants: 'expression', keywords: [...extra, ...OPERAND_STARTS] };
};

const start: Rule = (caret) => {
  if (!caret.level.outer && caret.level.before.length === 0) return only(STATEMENT_STARTS);
  const keywords = continuation(caret);
  return keywords && only(keywords);
};

const RULES = [start, type, setting, format, definition, table, expression];

export function placeOf(caret: Caret): Place {
  const words = ` ${lastWords(caret.level, 5)}`;
  const verb = caret.structure.terms[0]?.key ?? '';
  for (const rule of RULES) {
    const place = rule(caret, words, verb);
    if (place) return place;
  }
  return only([]);
}
