/** Tasks in everyday words, each with the functions that would do. Phrases and answers are model-labelled. */
export type SearchPhrase = [phrase: string, answers: string];

/** The ranking was tuned on these. */
export const TUNING_PHRASES: SearchPhrase[] = [
  ['split a string by comma', 'splitByChar splitByString'],
  ['days between dates', 'dateDiff age'],
  ['remove duplicates from array', 'arrayDistinct'],
  ['count unique values', 'uniq uniqExact'],
  ['join a list into text', 'arrayStringConcat'],
  ['first day of the month', 'toStartOfMonth'],
  ['convert text to uppercase', 'upper upperUTF8'],
  ['strip spaces from both ends', 'trimBoth'],
  ['does an array contain a value', 'has'],
  ['most common values', 'topK approx_top_k'],
  ['95th percentile', 'quantile quantileExact quantiles'],
  ['replace null with a default', 'ifNull coalesce'],
  ['get the host from a url', 'domain domainWithoutWWW'],
  ['read a field from json', 'JSONExtract JSONExtractString JSON_VALUE simpleJSONExtractString'],
  ['current date and time', 'now now64'],
  ['human readable bytes', 'formatReadableSize formatReadableDecimalSize'],
  ['explode array into rows', 'arrayJoin'],
  ['collect values into a list', 'groupArray'],
  ['replace text using a regex', 'replaceRegexpAll replaceRegexpOne'],
  ['distance between two coordinates', 'geoDistance greatCircleDistance'],
];

/** Written after the ranking was fixed. Tuning on these would spoil the figure in docs/functions.md. */
export const HELD_OUT_PHRASES: SearchPhrase[] = [
  ['pad a number with leading zeros', 'leftPad leftPadUTF8'],
  ['which weekday is a date', 'toDayOfWeek dateName'],
  ['flatten nested arrays', 'arrayFlatten'],
  ['add hours to a timestamp', 'addHours'],
  ['check if a string starts with a prefix', 'startsWith startsWithUTF8'],
  ['value from the previous row', 'lag lagInFrame neighbor'],
  ['running total of an array', 'arrayCumSum'],
  ['name of the row with the highest score', 'argMax'],
  ['change the time zone', 'toTimezone'],
  ['round to two decimal places', 'round'],
  ['all keys of a map', 'mapKeys'],
  ['generate a random id', 'generateUUIDv4 generateUUIDv7 generateULID generateSnowflakeID'],
  ['how similar are two strings', 'editDistance jaroSimilarity jaroWinklerSimilarity ngramDistance stringJaccardIndex'],
  ['turn text into a date', 'toDate parseDateTimeBestEffort parseDateTime'],
  ['is an ip inside a subnet', 'isIPAddressInRange'],
  ['standard deviation', 'stddevPop stddevSamp'],
  ['elements common to two arrays', 'arrayIntersect'],
  ['query string parameter of a link', 'extractURLParameter'],
  ['remainder after division', 'modulo'],
  ['take part of a string', 'substring substringUTF8'],
];
