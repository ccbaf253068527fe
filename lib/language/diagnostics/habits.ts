/** What people write in other databases, and what ClickHouse has dropped. Tests run each rewrite on the engine. */

interface Habit {
  /** What ClickHouse calls it. */
  use: string;
  /** The call to write instead, from the text of the arguments, if a new name is not enough. */
  rewrite?(args: string[]): string | undefined;
}

const call =
  (name: string, order: number[]): Habit['rewrite'] =>
  (args) =>
    args.length === order.length ? `${name}(${order.map((at) => args[at]).join(', ')})` : undefined;
const byHand = (): undefined => undefined;

/** A habit is consulted only for a name that the engine lacks, so one that it has adopted stays unmarked. */
const HABITS: Record<string, Habit> = {
  nvl: { use: 'ifNull' },
  nvl2: { use: 'if', rewrite: ([a, b, c]) => c && `if(isNotNull(${a}), ${b}, ${c})` },
  'iif iff': { use: 'if' },
  'getdate sysdate': { use: 'now' },
  getutcdate: { use: 'UTCTimestamp' },
  eomonth: { use: 'toLastDayOfMonth' },
  unix_timestamp: { use: 'toUnixTimestamp', rewrite: ([time = 'now()']) => `toUnixTimestamp(${time})` },
  'to_char strftime date_format': { use: 'formatDateTime', rewrite: byHand },
  to_timestamp: { use: 'toDateTime', rewrite: call('toDateTime', [0]) },
  len: { use: 'lengthUTF8' },
  'array_length array_size': { use: 'length', rewrite: call('length', [0]) },
  charindex: { use: 'positionUTF8', rewrite: call('positionUTF8', [1, 0]) },
  strpos: { use: 'positionUTF8' },
  'split string_to_array': { use: 'splitByString', rewrite: call('splitByString', [1, 0]) },
  split_part: { use: 'splitByString', rewrite: ([a, b, n]) => n && `splitByString(${b}, ${a})[${n}]` },
  'string_agg listagg': {
    use: 'groupArray with arrayStringConcat',
    rewrite: ([value, separator = "''"]) => value && `arrayStringConcat(groupArray(${value}), ${separator})`,
  },
  'regexp_like regexp_contains': { use: 'match' },
  'json_extract get_json_object': { use: 'JSON_VALUE' },
  'explode unnest': { use: 'arrayJoin' },
  array_contains: { use: 'has' },
  collect_list: { use: 'groupArray' },
  collect_set: { use: 'groupUniqArray' },
  'approx_count_distinct approx_distinct': { use: 'uniq' },
  variance: { use: 'varSamp' },
  bool_and: { use: 'min' },
  bool_or: { use: 'max' },
  'newid uuid gen_random_uuid': { use: 'generateUUIDv4' },
  random: { use: 'randCanonical' },
  'typeof pg_typeof': { use: 'toTypeName' },
};

const BY_NAME = new Map(Object.entries(HABITS).flatMap(([names, habit]) => names.split(' ').map((n) => [n, habit])));

export const habitOf = (name: string): Habit | undefined => BY_NAME.get(name.toLowerCase());

/** These see one block of rows at a time, so their answers depend on how the data happens to be cut. */
export const DEPRECATED: ReadonlyMap<string, Habit> = new Map(
  Object.entries<Habit>({
    neighbor: {
      use: 'lagInFrame or leadInFrame',
      rewrite([value, offset = '', ...fallback]) {
        if (!/^-?\d+$/.test(offset)) return undefined;
        const args = [value, offset.replace('-', ''), ...fallback].join(', ');
        return offset.startsWith('-')
          ? `lagInFrame(${args}) OVER ()`
          : `leadInFrame(${args}) OVER (ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)`;
      },
    },
    runningDifference: { use: 'lagInFrame', rewrite: ([x]) => x && `minus(${x}, lagInFrame(${x}, 1, ${x}) OVER ())` },
    runningDifferenceStartingWithFirstValue: {
      use: 'lagInFrame',
      rewrite: ([x]) => x && `minus(${x}, lagInFrame(${x}) OVER ())`,
    },
    runningAccumulate: { use: 'an aggregate with OVER', rewrite: byHand },
    runningConcurrency: { use: 'an aggregate with OVER', rewrite: byHand },
  }),
);
