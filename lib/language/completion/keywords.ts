/** The keywords that fit a place, the likeliest first. */
import type { Caret } from './caret';
import { lastWords } from './caret';

const list = (words: string): string[] => words.split(/,\s*/);

export const STATEMENT_STARTS =
  list(`SELECT, WITH, INSERT INTO, CREATE, SHOW, DESCRIBE, EXPLAIN, ALTER TABLE, DROP, SET, USE,
  DELETE FROM, UPDATE, OPTIMIZE TABLE, TRUNCATE TABLE, RENAME TABLE, EXCHANGE TABLES, SYSTEM, KILL QUERY, CHECK TABLE, ATTACH,
  DETACH, GRANT, REVOKE, BACKUP, RESTORE, FROM`);
export const OPERAND_STARTS = list('CASE, NOT, NULL, INTERVAL, EXISTS, true, false');
const OPERATORS = list('AND, OR, IN, NOT, LIKE, ILIKE, BETWEEN, IS NULL, IS NOT NULL, GLOBAL IN');
const UNITS = list('DAY, HOUR, MINUTE, SECOND, WEEK, MONTH, QUARTER, YEAR, MILLISECOND, MICROSECOND, NANOSECOND');
const JOINS = list(
  'JOIN, LEFT JOIN, INNER JOIN, ARRAY JOIN, LEFT ARRAY JOIN, RIGHT JOIN, FULL JOIN, CROSS JOIN, ASOF JOIN, GLOBAL',
);
const CLAUSE_ORDER = list(
  'FROM, PREWHERE, WHERE, GROUP BY, HAVING, WINDOW, QUALIFY, ORDER BY, LIMIT, OFFSET, SETTINGS, UNION ALL, EXCEPT, INTERSECT, INTO OUTFILE, FORMAT',
);
const OBJECTS = 'TABLE, VIEW, DATABASE, DICTIONARY, FUNCTION, TEMPORARY TABLE';
const WINDOW_WORDS = list('PARTITION BY, ORDER BY, ROWS BETWEEN, RANGE BETWEEN, DESC, ASC, AND, PRECEDING, FOLLOWING');

const IN_CLAUSE: Record<string, string[]> = {
  WITH: list('AS, SELECT'),
  SELECT: list('FROM, AS'),
  FROM: [...list('WHERE, AS, FINAL, SAMPLE'), ...JOINS],
  JOIN: [...list('ON, USING, AS, FINAL'), ...JOINS],
  ON: [...list('AND, WHERE'), ...JOINS],
  USING: ['WHERE', ...JOINS],
  'ARRAY JOIN': [...list('AS, WHERE'), ...JOINS],
  WHERE: list('AND, OR'),
  'GROUP BY': list('ORDER BY, WITH TOTALS, WITH ROLLUP, WITH CUBE'),
  'ORDER BY': list('DESC, ASC, LIMIT, NULLS FIRST, NULLS LAST, WITH FILL, COLLATE'),
  LIMIT: list('BY, OFFSET, WITH TIES'),
};
const WITH_OPERATORS = new Set(list('WITH, SELECT, ON, PREWHERE, WHERE, GROUP BY, HAVING, QUALIFY, ORDER BY'));

const IN_STATEMENT: Record<string, string[]> = {
  CREATE: list(
    'ENGINE, ORDER BY, PARTITION BY, PRIMARY KEY, AS, SELECT, SETTINGS, TTL, SAMPLE BY, ON CLUSTER, TO, POPULATE, COMMENT',
  ),
  INSERT: list('VALUES, SELECT, FORMAT, SETTINGS, WITH'),
  ALTER:
    list(`ADD COLUMN, DROP COLUMN, MODIFY COLUMN, RENAME COLUMN, UPDATE, DELETE WHERE, WHERE, ADD INDEX, DROP INDEX,
    MATERIALIZE INDEX, ADD PROJECTION, DROP PARTITION, MODIFY TTL, MODIFY SETTING, MODIFY ORDER BY, ON CLUSTER, AFTER, DEFAULT, TYPE`),
  DELETE: ['WHERE', ...OPERATORS],
  UPDATE: ['SET', 'WHERE', ...OPERATORS],
  OPTIMIZE: list('FINAL, PARTITION, DEDUPLICATE, ON CLUSTER'),
  DROP: list('SYNC, ON CLUSTER'),
  RENAME: ['TO'],
  SHOW: list('FROM, LIKE, ILIKE, LIMIT, FORMAT'),
  EXPLAIN: list('SELECT, WITH, PLAN, PIPELINE, ANALYZE, ESTIMATE, SYNTAX, QUERY TREE, AST'),
};

/** After these words only another keyword can come. */
const CONTINUATIONS: [RegExp, string[]][] = [
  [/ (?:GROUP|ORDER)$/, ['BY']],
  [/ UNION$/, list('ALL, DISTINCT')],
  [/ (?:UNION (?:ALL|DISTINCT)|INTERSECT)$/, ['SELECT']],
  [
    / (?:LEFT|RIGHT|INNER|FULL|CROSS|ASOF|SEMI|ANTI|OUTER)$/,
    list('JOIN, ARRAY JOIN, OUTER JOIN, ANY JOIN, SEMI JOIN, ANTI JOIN'),
  ],
  [/ GLOBAL$/, list('IN, NOT IN, JOIN, LEFT JOIN')],
  [/ IS$/, list('NULL, NOT NULL, NOT DISTINCT FROM')],
  [/ IS NOT$/, list('NULL, DISTINCT FROM')],
  [/ NULLS$/, list('FIRST, LAST')],
  [/ INTERVAL (?:- )?\S+$/, UNITS],
  [/^ INSERT$/, ['INTO']],
  [/^ DELETE$/, ['FROM']],
  [/^ (?:ALTER|OPTIMIZE|TRUNCATE|CHECK)$/, ['TABLE']],
  [/^ CREATE$/, list(`${OBJECTS}, MATERIALIZED VIEW, OR REPLACE, USER, ROLE`)],
  [/^ (?:CREATE OR REPLACE|DROP|ATTACH|DETACH|RENAME)$/, list(OBJECTS)],
  [/^ CREATE (?:MATERIALIZED |TEMPORARY )?(?:TABLE|VIEW|DATABASE|DICTIONARY)$/, ['IF NOT EXISTS']],
  [
    /^ SHOW$/,
    list('TABLES, DATABASES, CREATE TABLE, COLUMNS FROM, PROCESSLIST, SETTINGS, FUNCTIONS, DICTIONARIES, GRANTS'),
  ],
  [
    /^ SYSTEM$/,
    list(
      'FLUSH LOGS, RELOAD DICTIONARY, RELOAD DICTIONARIES, STOP MERGES, START MERGES, SYNC REPLICA, DROP QUERY CACHE',
    ),
  ],
];

export function continuation({ level }: Caret): string[] | undefined {
  const words = ` ${lastWords(level)}`;
  return CONTINUATIONS.find(([pattern]) => pattern.test(words))?.[1];
}

/** What may follow a whole value or name. `isInBrackets`: the caret is in a call or a tuple, where no clause begins. */
export function keywordsAfterOperand({ level, clause, structure }: Caret, isInBrackets: boolean): string[] {
  const keys = level.before.map((term) => term.key);
  const last = keys.at(-1);
  const inCase = keys.lastIndexOf('CASE') > keys.lastIndexOf('END') ? list('THEN, WHEN, ELSE, END') : [];
  const afterValue = last === '(' ? ['OVER'] : last === '*' ? list('EXCEPT, REPLACE, APPLY') : [];
  if (level.outer?.before.at(-1)?.key === 'OVER') return WINDOW_WORDS;
  if (isInBrackets) return [...inCase, ...OPERATORS, 'AS', ...afterValue];
  if (!clause) return IN_STATEMENT[structure.terms[0]?.key ?? ''] ?? [];

  const later =
    clause.kind === 'WITH'
      ? []
      : CLAUSE_ORDER.slice(Math.max(CLAUSE_ORDER.indexOf(clause.kind) + 1, clause.kind === 'SELECT' ? 0 : 1));
  const operators = WITH_OPERATORS.has(clause.kind) && last !== '*' ? OPERATORS : [];
  const select = keys.includes('SELECT') ? [] : ['SELECT'];
  return [...new Set([...inCase, ...(IN_CLAUSE[clause.kind] ?? []), ...select, ...later, ...operators, ...afterValue])];
}
