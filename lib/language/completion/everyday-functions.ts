/** What analysts call daily. The reference's examples, which give the other weights, favour functions that make test data. */
export const EVERYDAY_FUNCTIONS: ReadonlySet<string> = new Set(
  `count countIf sum sumIf avg avgIf min minIf max maxIf any argMax argMin uniq uniqIf uniqExact quantile quantiles median
   topK groupArray groupUniqArray row_number rank lagInFrame if multiIf coalesce ifNull nullIf greatest least round floor abs
   intDiv length lower upper concat substring position startsWith endsWith match extract replaceAll replaceRegexpAll
   splitByChar trim empty notEmpty has hasAny indexOf range arrayJoin arrayMap arrayFilter arraySort arraySum arrayExists
   arrayStringConcat now today yesterday toDate toDateTime toStartOfDay toStartOfHour toStartOfWeek toStartOfMonth
   toStartOfInterval toYear toMonth toHour toYYYYMM toUnixTimestamp dateDiff dateTrunc formatDateTime parseDateTimeBestEffort
   toString toUInt32 toUInt64 toInt32 toInt64 toFloat64 toTypeName JSONExtract JSONExtractString JSONExtractInt dictGet
   formatReadableSize formatReadableQuantity cityHash64 rand bar numbers file url s3 remote`.split(/\s+/),
);
