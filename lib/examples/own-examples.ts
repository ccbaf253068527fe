/** Our own examples, for functions whose printed ones all need a table, a file or a type that is not there. */

const SCORES = `FROM values('player String, points UInt32', ('Ada', 30), ('Bo', 50), ('Cy', 20), ('Bo', 40))`;
const WINDOW = 'OVER (ORDER BY points ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)';
const onScores = (columns: string): string => `SELECT ${columns}\n${SCORES}`;
const weighted = (call: string): string =>
  `SELECT ${call}(ms, requests) AS latency\nFROM values('ms UInt32, requests UInt32', (10, 5), (20, 3), (90, 2))`;

export const OWN_EXAMPLES = new Map(
  Object.entries({
    anyHeavy: 'SELECT anyHeavy(if(number % 5 = 0, number, 7)) AS usual FROM numbers(100)',
    argAndMax: onScores('argAndMax(player, points) AS best'),
    argAndMin: onScores('argAndMin(player, points) AS worst'),
    bar: 'SELECT number AS n, n * n AS square, bar(square, 0, 49, 20) AS chart\nFROM numbers(1, 7)',
    concatAssumeInjective: `${onScores("concatAssumeInjective(player, '!') AS cheer, sum(points)")}\nGROUP BY cheer ORDER BY cheer`,
    count: onScores('count() AS games, count(DISTINCT player) AS players'),
    getSubcolumn: "SELECT getSubcolumn([10, 20, 30], 'size0') AS size",
    groupArray: onScores('groupArray(player) AS everyone, groupArray(2)(player) AS first_two'),
    groupConcat: onScores("groupConcat(', ')(player) AS players"),
    indexHint: 'SELECT number FROM numbers(3) WHERE indexHint(number < 100)',
    IPv4NumToStringClassC: "SELECT IPv4NumToStringClassC(IPv4StringToNum('192.0.2.17')) AS network",
    IPv6StringToNum: "SELECT hex(IPv6StringToNum('2001:db8::1')) AS bytes",
    isInfinite: 'SELECT isInfinite(1 / 0) AS by_zero, isInfinite(1e308) AS huge',
    lead: onScores(`player, points, lead(points) OVER (ORDER BY points) AS next_up`),
    leadInFrame: onScores(`player, points,\n  leadInFrame(points) ${WINDOW} AS next_up`),
    naturalSortKey: "SELECT arraySort(name -> naturalSortKey(name), ['v10', 'v9', 'v1']) AS versions",
    nowInBlock: 'SELECT nowInBlock() AS at',
    nowInBlock64: 'SELECT nowInBlock64(3) AS at',
    nth_value: onScores(`player, points,\n  nth_value(player, 2) ${WINDOW} AS second_lowest`),
    quantileExactWeighted: weighted('quantileExactWeighted(0.75)'),
    quantileExactWeightedInterpolated: weighted('quantileExactWeightedInterpolated(0.75)'),
    quantileInterpolatedWeighted: weighted('quantileInterpolatedWeighted(0.75)'),
    quantilesTimingWeighted: weighted('quantilesTimingWeighted(0.5, 0.9)'),
    queryID: 'SELECT queryID() AS id',
    runningConcurrency: `SELECT start, runningConcurrency(start, stop) AS guests\nFROM values('start Date, stop Date', ('2024-05-01', '2024-05-04'), ('2024-05-02', '2024-05-03'), ('2024-05-06', '2024-05-07'))`,
    studentTTest: 'SELECT studentTTest(number + 5 * (number % 2), number % 2) AS t_and_p FROM numbers(20)',
    studentTTestOneSample: onScores('studentTTestOneSample(points, 25) AS t_and_p'),
    topK: onScores('topK(1)(player) AS most_frequent'),
    transform: onScores("player, transform(player, ['Ada', 'Bo'], ['red', 'blue'], 'none') AS team"),
    uniqCombined64: 'SELECT uniqCombined64(number) AS estimate FROM numbers(1000000)',
    YYYYMMDDhhmmssToDateTime: 'SELECT YYYYMMDDhhmmssToDateTime(20240229183000) AS at',
  }),
);
