/** Our own short entries, for the functions that the engine does not list, or lists without a form of the call. */
import type { Argument, EntryDocs, Example, IndexEntry } from './model';

const argument = (name: string, description: string, ...types: string[]): Argument => ({ name, description, types });
const example = (query: string, response: string): Example[] => [{ title: '', query, response }];

export interface OwnFunction extends EntryDocs, Pick<IndexEntry, 'unlisted' | 'caseInsensitive'> {}

function shift(name: string, verb: string, aliases: string[], answer: string): OwnFunction {
  return {
    name,
    aliases,
    unlisted: true,
    caseInsensitive: true,
    category: 'Dates and Times',
    description: `${verb} a date or a time. The parser rewrites the call as arithmetic with an \`INTERVAL\`.`,
    syntax: `${name}(unit, value, date)\n${name}(date, INTERVAL value unit)`,
    arguments: [
      argument('unit', 'A bare word: `SECOND`, `MINUTE`, `HOUR`, `DAY`, `WEEK`, `MONTH`, `QUARTER` or `YEAR`.'),
      argument('value', 'How many units.', '(U)Int*'),
      argument('date', 'Where to start.', 'Date', 'Date32', 'DateTime', 'DateTime64'),
    ],
    returns: { description: 'The moved date or time.', types: [] },
    examples: example(`SELECT ${name}(MONTH, 1, toDate('2024-03-31'))`, answer),
    related: ['addDate', 'subDate', 'dateDiff'],
  };
}

function recode(name: string, description: string, input: string, output: string): OwnFunction {
  return {
    name,
    description,
    category: 'String',
    syntax: `${name}(s)`,
    arguments: [argument('s', 'The text to convert.', 'String')],
    returns: { description: 'The converted text.', types: ['String'] },
    examples: example(`SELECT ${name}('${input}')`, output),
  };
}

function thetaSet(name: string, which: string, answer: string): OwnFunction {
  return {
    name,
    category: 'UniqTheta',
    description: `Makes a Theta sketch of the values that are in ${which}.`,
    syntax: `${name}(a, b)`,
    arguments: ['a', 'b'].map((sketch) => argument(sketch, 'A sketch made by `uniqThetaState`.', 'AggregateFunction')),
    returns: { description: 'A sketch, which `finalizeAggregation` turns into a count.', types: ['AggregateFunction'] },
    examples: example(
      `SELECT finalizeAggregation(${name}(uniqThetaState(number), uniqThetaState(number + 2)))\nFROM numbers(5)`,
      answer,
    ),
  };
}

const ADD = 'Adds a number of units to';
const SUBTRACT = 'Subtracts a number of units from';
const EMPTY_IF_INVALID = 'but gives an empty string for invalid input, not an error.';

export const OWN_FUNCTIONS: OwnFunction[] = [
  shift('dateAdd', ADD, ['date_add', 'DATE_ADD'], '2024-04-30'),
  shift('dateSub', SUBTRACT, ['date_sub', 'DATE_SUB'], '2024-02-29'),
  shift('timestampAdd', ADD, ['timeStampAdd', 'timestamp_add', 'TIMESTAMP_ADD'], '2024-04-30'),
  shift('timestampSub', SUBTRACT, ['timeStampSub', 'timestamp_sub', 'TIMESTAMP_SUB'], '2024-02-29'),
  {
    name: 'untuple',
    unlisted: true,
    category: 'Tuple',
    description: 'Spreads a tuple over the result: each element becomes a column of its own.',
    syntax: 'untuple(t)',
    arguments: [argument('t', 'The tuple to spread.', 'Tuple')],
    examples: example("SELECT untuple((1, 'one'))", '1\tone'),
    related: ['tuple', 'tupleElement'],
  },
  recode('punycodeEncode', 'Writes UTF-8 text in ASCII, as Punycode (RFC 3492).', 'bücher', 'bcher-kva'),
  recode('punycodeDecode', 'Reads Punycode back into UTF-8 text. Invalid input is an error.', 'bcher-kva', 'bücher'),
  recode('tryPunycodeDecode', `As \`punycodeDecode\`, ${EMPTY_IF_INVALID}`, 'bcher-kva', 'bücher'),
  recode('idnaEncode', 'Gives the ASCII form of an international domain name.', 'bücher.test', 'xn--bcher-kva.test'),
  recode('tryIdnaEncode', `As \`idnaEncode\`, ${EMPTY_IF_INVALID}`, 'bücher.test', 'xn--bcher-kva.test'),
  recode('idnaDecode', 'Gives the Unicode form of an international domain name.', 'xn--bcher-kva.test', 'bücher.test'),
  {
    name: 'bech32Encode',
    category: 'Encoding',
    description: 'Writes bytes as a Bech32 or Bech32m address: a prefix, the data and a checksum.',
    syntax: 'bech32Encode(hrp, data[, witver])',
    arguments: [
      argument('hrp', 'The readable prefix, such as `bc`.', 'String'),
      argument('data', 'The bytes to encode.', 'String'),
      argument('witver', 'The witness version: 0 for Bech32; 1, the default, or more for Bech32m.', 'UInt*'),
    ],
    returns: { description: 'The address.', types: ['String'] },
    examples: example("SELECT bech32Encode('bc', unhex(repeat('ab', 20)))", ''),
  },
  {
    name: 'bech32Decode',
    category: 'Encoding',
    description: 'Takes a Bech32 or Bech32m address apart.',
    syntax: 'bech32Decode(address)',
    arguments: [argument('address', 'The address to read.', 'String')],
    returns: { description: 'The prefix and the bytes.', types: ['Tuple(String, String)'] },
    examples: example("SELECT bech32Decode(bech32Encode('bc', unhex(repeat('ab', 20)))).1", 'bc'),
  },
  thetaSet('uniqThetaUnion', 'either of two sketches', '7'),
  thetaSet('uniqThetaIntersect', 'both of two sketches', '3'),
  thetaSet('uniqThetaNot', 'the first sketch but not in the second', '2'),
];

/** Spellings that ClickHouse's docs use for functions whose case does not matter. */
export const OTHER_SPELLINGS =
  'ADDDATE LPAD MAKEDATE REPEAT RPAD SPACE SUBDATE TIMESTAMP USER WEEK YEARWEEK char_length character_length date_trunc fqdn'.split(
    ' ',
  );

const EVENTS = 'FROM (SELECT toUInt32(number) AS t FROM numbers(4))';
const CONDITIONS = argument('cond1, cond2, ...', 'Each tells whether a row is an event of one kind.', 'UInt8');
const TIMESTAMP = argument('timestamp', 'What puts the events in order.', 'Date', 'DateTime', 'UInt*');

const sequence = (name: string, answer: string): Partial<EntryDocs> => ({
  syntax: `${name}(pattern)(timestamp, cond1, cond2, ...)`,
  parameters: [argument('pattern', '`(?N)` is an event that meets condition N, `.*` any events between.', 'String')],
  arguments: [TIMESTAMP, CONDITIONS],
  examples: example(`SELECT ${name}('(?1).*(?2)')(t, t = 0, t = 3)\n${EVENTS}`, answer),
});

const filteredSum = (name: string): Partial<EntryDocs> => ({
  syntax: `${name}(keys_to_keep)(keys, values)`,
  examples: example(`SELECT ${name}([1])([1, 2], [10, 20])`, '([1],[10])'),
});

/** Laid under the engine's entry of the same name: each field shows only if the engine gives none. */
export const OWN_ADDITIONS: Record<string, Partial<EntryDocs>> = {
  'aggregate:windowFunnel': {
    syntax: 'windowFunnel(window[, mode, ...])(timestamp, cond1, cond2, ...)',
    parameters: [
      argument('window', 'The longest time from the first event to the last, in the units of `timestamp`.'),
      argument('mode', "A stricter rule, such as `'strict_order'` or `'strict_increase'`.", 'String'),
    ],
    arguments: [TIMESTAMP, CONDITIONS],
    examples: example(`SELECT windowFunnel(2)(t, t = 0, t = 1, t = 3)\n${EVENTS}`, '2'),
  },
  'aggregate:retention': {
    syntax: 'retention(cond1, cond2, ...)',
    arguments: [CONDITIONS],
    examples: example(`SELECT retention(t = 0, t = 1, t = 9)\n${EVENTS}`, '[1,1,0]'),
  },
  'aggregate:sequenceMatch': sequence('sequenceMatch', '1'),
  'aggregate:sequenceCount': sequence('sequenceCount', '1'),
  'aggregate:sequenceMatchEvents': sequence('sequenceMatchEvents', '[0,3]'),
  'aggregate:sequenceNextNode': {
    syntax: 'sequenceNextNode(direction, base)(timestamp, event_column, base_condition[, event1, event2, ...])',
  },
  'aggregate:histogram': { syntax: 'histogram(number_of_bins)(x)' },
  'aggregate:uniqUpTo': {
    syntax: 'uniqUpTo(N)(x[, ...])',
    examples: example('SELECT uniqUpTo(3)(number) FROM numbers(10)', '4'),
  },
  'aggregate:sumMapFiltered': filteredSum('sumMapFiltered'),
  'aggregate:sumMapFilteredWithOverflow': filteredSum('sumMapFilteredWithOverflow'),
  'aggregate:any_respect_nulls': { syntax: 'any_respect_nulls(x)' },
  'aggregate:anyLast_respect_nulls': { syntax: 'anyLast_respect_nulls(x)' },
  'aggregate:array_concat_agg': {
    description: 'Joins the arrays of all rows into one, as `groupArrayArray` does.',
    syntax: 'array_concat_agg(arr)',
    examples: example('SELECT array_concat_agg([number, 9]) FROM numbers(2)', '[0,9,1,9]'),
  },
  'function:connection_id': {
    description: "MySQL's name for `connectionId`: the number of the current client's connection.",
    syntax: 'connection_id()',
  },
  'aggregate:groupNumericIndexedVector': { syntax: 'groupNumericIndexedVector(index, value)' },
  'tableFunction:generateSeries': { syntax: 'generateSeries(start, stop[, step])' },
  'tableFunction:generate_series': { syntax: 'generate_series(start, stop[, step])' },
  'tableFunction:zeros_mt': { syntax: 'zeros_mt([N])' },
  'tableFunction:remoteSecure': { syntax: 'remoteSecure(addresses[, db, table, user[, password], sharding_key])' },
  'tableFunction:clusterAllReplicas': { syntax: 'clusterAllReplicas([cluster_name, db, table, sharding_key])' },
  'tableEngine:ArrowStream': { description: 'A table over data in the ArrowStream format.' },
};
