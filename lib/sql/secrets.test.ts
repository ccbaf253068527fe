import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMasker, maskRun } from './masker';
import { MASK } from './secrets';

const mask = (sql: string): string => createMasker([sql]).sql(sql);

/** Each secret stands between « and ». */
const SECRETS = [
  "SELECT * FROM s3('https://b/k.csv', '«AKIA1»', '«se/cr+et»')",
  "SELECT * FROM s3('https://b/k', '«id»', '«key»', '«token»', 'CSV', 'a String')",
  "SELECT * FROM s3Cluster('c', 'https://b/k', '«id»', '«key»', 'Parquet')",
  "SELECT * FROM gcs(concat('https://b/', 'k'), '«id»', concat('«a»', '«b»'))",
  "SELECT * FROM icebergS3('u', '«id»', '«key»'), deltaLake('u', '«id»', '«key»'), hudi('u', '«id»', '«key»')",
  "SELECT * FROM s3(creds, url = 'u', access_key_id = '«id»', secret_access_key = '«key»', session_token = '«t»')",
  "BACKUP TABLE t TO S3('u', '«id»', '«key»')",
  "SELECT * FROM azureBlobStorage('https://a', 'box', 'p', 'account', '«key»', 'CSV')",
  "SELECT * FROM azureBlobStorage('AccountName=a;AccountKey=«k+/==»;', 'box', 'p', 'CSV', 'auto')",
  "SELECT * FROM remote('h', db.t, 'me', '«pw»'), remoteSecure('h', 'db', 't', 'me', '«pw»', rand())",
  "SELECT * FROM remote('h', 'db.t', 'me', '«pw»'), remote('h', numbers(1, 2), 'me', '«pw»')",
  "SELECT * FROM mysql('h:3306', 'db', 't', 'me', '«it''s \\' x»')",
  "SELECT * FROM postgresql('h', 'db', 't', 'me', $x$«pw»$x$, 'public')",
  'SELECT * FROM mysql(h, db, t, me, "«pw»")',
  "CREATE DATABASE d ENGINE = PostgreSQL('h', 'db', 'me', '«pw»', 'public', 1)",
  "CREATE TABLE t (a Int8) ENGINE = MySQL('h', 'db', 't', 'me', '«pw»')",
  "CREATE TABLE t (a Int8) ENGINE = Redis('h', 0, '«pw»') PRIMARY KEY a",
  "SELECT * FROM redis('h', 'k', 'k String', 0, '«pw»'), mongodb('h', 'db', 'c', 'me', '«pw»', 'a Int8')",
  "SELECT * FROM mongodb('mongodb://me:«p@ss»@h/db', 'c', 'a Int8', 'oid')",
  "SELECT * FROM odbc('DSN=x;Uid=me;Pwd=«pw»', 't'), jdbc('jdbc:mysql://h/?user=me&password=«pw»', 't')",
  "SELECT * FROM url('https://b/k?X-Amz-Credential=«c»&X-Amz-Expires=60&X-Amz-Signature=«abc»', CSV)",
  "SELECT * FROM url('https://b/k?sv=1&sig=«a%2B»', CSV, headers('Accept' = 'text/csv', 'X-Key' = '«k»'))",
  "CREATE USER u IDENTIFIED WITH sha256_hash BY '«ab»' SALT '«cd»', bcrypt_password BY '«pw»' HOST IP '::1'",
  "ALTER USER u IDENTIFIED /* new */ BY '«pw»'; SELECT 1 ORDER BY 'x'",
  "CREATE NAMED COLLECTION c AS host = 'h', anything = '«x»' NOT OVERRIDABLE",
  "CREATE DICTIONARY d (a Int8) SOURCE(MYSQL(host 'h' user 'me' password '«pw»'))",
  "CREATE DICTIONARY d (a Int8) SOURCE(HTTP(url 'u' headers(header(name 'API-KEY' value '«k»'))))",
  "CREATE TABLE t (a Int8) ENGINE = Kafka SETTINGS kafka_topic_list = 't', kafka_sasl_password = '«pw»'",
  "SELECT decrypt('aes-256-ofb', unhex('AB'), unhex('«00ff»')), HMAC('sha256', 'text', '«k»')",
  "WITH '«k»' AS k SELECT encrypt('aes-128-ecb', name, k)",
  "SET param_token = '«t»'",
  "-- Don't use this:\n-- SELECT * FROM mysql('h', 'db', 't',\n--   'me', '«pw»')\nSELECT 1 /* https://me:«pw»@h */",
  "SELECT * FROM mysql('h', 'db', 't', 'me', '«half typed»",
];

const HARMLESS = [
  "SELECT * FROM s3('https://b/k.csv', 'CSVWithNames', 'a String', 'gzip'), s3('u', NOSIGN, 'CSV'), s3('u', 'Parquet')",
  "SELECT * FROM s3('u', 'CSV', headers('Accept' = 'text/csv'))",
  "SELECT * FROM remote('h', 'db', 't', 'me'), remote('h', db.t, 'me', '')",
  "SELECT * FROM url('https://h:8443/a@b?page=2&monkey=1', 'CSV', 'password String')",
  "SELECT password, 'password', secret AS s FROM users WHERE token = 'ETH' AND key = 'a' ORDER BY 'x'",
  "SELECT 'Bearer of bad news', 'me@example.com', if(token = 'a', 'b', 'c'), password = \"other\"",
  "SELECT encrypt('aes-128-ecb', 'plain text', key_column), s3_path('a', 'b', 'c')",
  "-- the user's password isn't here\nSELECT * FROM mysql('h', 'db', 't', 'me', {pw:String})",
];

describe('secrets in SQL', () => {
  test.each(SECRETS)('%s', (marked) => {
    const masked = marked.replace(/«.*?»/g, MASK);
    expect(mask(marked.replace(/[«»]/g, ''))).toBe(masked);
    expect([mask(masked), createMasker([masked]).count]).toEqual([masked, 0]);
  });

  test.each(HARMLESS)('leaves %s', (sql) => expect(mask(sql)).toBe(sql));

  test('any password is masked whole', () => {
    const statement = (password: string) => `SELECT * FROM mysql('h', 'd', 't', 'u', '${password}') LIMIT 1`;
    fc.assert(
      fc.property(fc.string({ minLength: 1, unit: 'grapheme' }), fc.string(), (a, b) => {
        expect(mask(statement((a + b).replace(/['\\]/g, '\\$&')))).toBe(statement(MASK));
      }),
      { seed: 7 },
    );
  });

  test('deep nesting needs no stack', () => {
    expect(mask(`${"s3('u', 'a', ".repeat(5000)}'hunter2'`)).not.toContain('hunter2');
  });
});

describe('secrets elsewhere', () => {
  test('parameters and settings, by name, place and content', () => {
    const values = { a: 'one', api_key: 'two', link: 'https://me:three@h/', day: '2025-01-01' };
    const masker = createMasker(["SELECT * FROM mysql('h', 'd', 't', 'u', {a:String})"], [values]);
    expect(masker.values(values)).toEqual({ a: MASK, api_key: MASK, link: `https://me:${MASK}@h/`, day: values.day });
    expect(masker.text("equals(x, 'one'_String), one more")).toBe(`equals(x, '${MASK}'_String), one more`);
  });

  test('an error that repeats a secret, whole or cut short', () => {
    const sql = "CREATE USER u IDENTIFIED BY 'correct horse battery' oops";
    expect(maskRun({ sql, error: "Can't parse near correct horse ba... (correct horse battery)" })).toEqual({
      sql: `CREATE USER u IDENTIFIED BY '${MASK}' oops`,
      error: `Can't parse near ${MASK}... (${MASK})`,
    });
  });
});
