import { below, fraction, ONE_BLOCK, oneOf, scaled, secondOfDay, type SampleOptions } from './seeded';

const HITS = 3_000_000;
const USERS = 200_000;
const WEEKS = 4;

const SECTIONS = ['catalog', 'search', 'news', 'blog', 'help', 'account', 'cart', 'checkout'];
const PHRASES = ['weather', 'running shoes', 'train times', 'pasta recipe', 'desk lamp', 'café near me', '天気予報'];
/** The reference's examples of `transform` look for the first three of these hosts. */
const REFERERS = ['google.ru', 'yandex.ru', 'vkontakte.ru', 'news.example.org', 'forum.example.net', 'example.com'];

/** Page views, with the columns that the examples in ClickHouse's function reference use. */
export function hitsStatements({ database, scale }: SampleOptions): string[] {
  const weekHits = scaled(HITS / WEEKS, scale);
  return [
    `CREATE DATABASE ${database} ENGINE = Atomic COMMENT 'Synthetic sample data: web analytics'`,
    `CREATE TABLE ${database}.hits (
      WatchID UInt64,
      EventTime DateTime('UTC'),
      EventDate Date,
      CounterID UInt32 COMMENT 'The site that was visited',
      UserID UInt64,
      ClientIP UInt32,
      RegionID UInt32,
      URL String,
      Referer String,
      SearchEngineID UInt16 COMMENT '0 if the visit did not come from a search',
      SearchPhrase String,
      Browser LowCardinality(String),
      IsMobile UInt8,
      LoadTimeMs UInt32
    ) ENGINE = MergeTree
    PARTITION BY toMonday(EventDate)
    ORDER BY (CounterID, EventTime)
    COMMENT 'Synthetic page views, four weeks of March 2025'`,
    ...Array.from(
      { length: WEEKS },
      (_, week) => `INSERT INTO ${database}.hits
    WITH
      ${below(scaled(USERS, scale), 1, 2)} AS visitor,
      ${fraction(2)} AS source,
      toUInt32(toDateTime('2025-03-03', 'UTC')) + (${week * 7} + ${below(7, 3)}) * 86400 + ${secondOfDay(fraction(4))} AS seconds
    SELECT
      number + 1,
      toDateTime(seconds, 'UTC') AS time,
      toDate(time),
      1 + ${below(200, 5, 4)} AS counter,
      1000000 + visitor,
      toUInt32(toIPv4('10.0.0.0')) + ${below(4096, 6, 3, 'visitor')} * 256 + visitor % 254 + 1,
      1 + ${below(80, 7, 3, 'visitor')},
      concat('https://site', toString(counter), '.example.com/', ${oneOf(SECTIONS, 8, 2)}, '/', toString(${below(500, 9, 3)})),
      if(source < 0.6, ${oneOf(
        REFERERS.map((host) => `https://${host}/`),
        2,
      )}, '') AS referer,
      multiIf(referer = 'https://yandex.ru/', 2, referer = 'https://google.ru/', 3, source > 0.97, 4, 0) AS engine,
      if(engine != 0, ${oneOf(PHRASES, 10, 2)}, ''),
      ${oneOf(['Chrome', 'Safari', 'Firefox', 'Edge', 'Opera'], 11, 3, 'visitor')},
      ${fraction(12, 'visitor')} < 0.58,
      80 + ${below(300, 13)} + ${below(6000, 14, 6)}
    FROM numbers(${week * weekHits}, ${weekHits}) ${ONE_BLOCK}`,
    ),
  ];
}
