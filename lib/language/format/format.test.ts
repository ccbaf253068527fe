import { expect, test } from 'vitest';
import { tokenize, type Range } from '@/lib/sql/lexer';
import { quoteString } from '@/lib/sql/quote';
import { splitStatements } from '@/lib/sql/statements';
import { openTestSession } from '@/testing/chdb';
import { applyEdits } from '@/testing/edits';
import { allExamples } from '@/testing/examples';
import { referenceOf } from '@/testing/reference';
import { formatSql } from './format';

const session = openTestSession();
const examples = await allExamples(referenceOf(session));
const format = (text: string, selection?: Range): string => applyEdits(text, formatSql(text, selection).edits);
const pieces = (text: string): string[] => tokenize(text).map(({ start, end }) => text.slice(start, end));
const comments = (text: string): string[] => pieces(text).filter((piece) => /^(?:--|\/[/*]|#)/.test(piece));

/** What the engine's parser makes of each statement; null where it fails. */
function meanings(scripts: string[]): (string | null)[] {
  const statements = scripts.flatMap((script) => splitStatements(script).map(({ sql }) => quoteString(sql)));
  return Array.from({ length: Math.ceil(statements.length / 200) }, (_, batch) =>
    session.rows<{ text: string | null }>(
      `SELECT formatQueryOrNull(arrayJoin([${statements.slice(batch * 200, batch * 200 + 200).join()}])) AS text`,
    ),
  ).flatMap((rows) => rows.map(({ text }) => text));
}

function expectKept(scripts: string[]): void {
  const formatted = scripts.map((script) => format(script));
  const before = meanings(scripts);
  expect(before.filter(Boolean).length).toBeGreaterThan(scripts.length * 0.9);
  expect(meanings(formatted)).toEqual(before);
  expect(formatted.map(comments)).toEqual(scripts.map(comments));
  expect(formatted.map((text) => format(text))).toEqual(formatted);
}

test('keeps the meaning and comments of every example, and a second pass changes nothing', () => {
  expect(examples.filter((text) => format(text) !== text).length).toBeGreaterThan(500);
  const refused = examples.flatMap((text) =>
    splitStatements(text).flatMap(({ sql }) => (formatSql(sql).skipped.length > 0 ? [sql] : [])),
  );
  expect(meanings(refused).filter(Boolean)).toEqual([]);
  expectKept(examples);
}, 60_000);

const QUERY =
  "with big as (select user_id, sum(amount) total from orders where status='paid' group by user_id having total>100) " +
  "select u.name,case when total>1000 then 'a very good customer' when total>500 then 'good' else 'new' end as kind," +
  'count(*),-1 from users u left join (select * from big) b on u.id=b.user_id where u.day between 1 and 2 and ' +
  "u.country in('NL','DE') and not startsWith(u.name,'test account') group by all with totals order by 1 desc limit 10";

test('gives each clause a line, and breaks only what is too long', () => {
  expect(format(QUERY)).toBe(`with big as
(
    select user_id, sum(amount) total
    from orders
    where status = 'paid'
    group by user_id
    having total > 100
)
select
    u.name,
    case
        when total > 1000 then 'a very good customer'
        when total > 500 then 'good'
        else 'new'
    end as kind,
    count(*),
    -1
from users u
left join (select * from big) b on u.id = b.user_id
where u.day between 1 and 2
    and u.country in ('NL', 'DE')
    and not startsWith(u.name, 'test account')
group by all with totals
order by 1 desc
limit 10`);
});

test.each(['-- c\n', '\n// c\n', '/* a /* b */ c */', '\n/* c */\n'])('takes %j between any two tokens', (comment) => {
  const all = pieces(QUERY);
  const scripts = all.map((_, at) => `${all.slice(0, at).join('')} ${comment}${all.slice(at).join('')}`);
  expectKept(scripts);
});

test.each([
  ['select  $a$ x  ,y $a$,{ p : Array( UInt8 ) }', 'select $a$ x  ,y $a$, { p : Array( UInt8 ) }'],
  ["select [1,2]::String,x'FF',1- -1,j.^a,t.1", "select [1,2]::String, x'FF', 1 - -1, j.^a, t.1"],
  ['select a, -- one\nb\n-- two\nfrom t', 'select\n    a, -- one\n    b\n-- two\nfrom t'],
  ['select  * except (a),format from t', 'select * except (a), format\nfrom t'],
  ["insert  into t (a,b) values (1,'x'),\n (2,  'y')", "insert into t (a, b) values (1,'x'),\n (2,  'y')"],
  ['insert  into t format TSV\n1\t a,b\t\n2\t(\t', 'insert into t format TSV\n1\t a,b\t\n2\t(\t'],
  ['select 1;select 2 union all select 3', 'select 1;\n\nselect 2\nunion all\nselect 3'],
  [
    'create table t(a UInt8,b String) engine=MergeTree order by a',
    'create table t\n(\n    a UInt8,\n    b String\n)\nengine = MergeTree\norder by a',
  ],
])('formats %j', (text, formatted) => {
  expect(format(text)).toBe(formatted);
});

test('formats only the statements that a selection touches', () => {
  expect(format('select  1;\nselect  2;\nselect  3', { start: 12, end: 15 })).toBe('select  1;\nselect 2;\nselect  3');
});

test.each([
  ['select  (1', 'a bracket is not closed'],
  ['select  (1]', 'its brackets do not match'],
  ["select  'a", 'a quote is not closed'],
  [`select  ${'('.repeat(5000)}`, 'it is nested too deeply'],
])('leaves alone what it cannot read, and says why (%#)', (text, reason) => {
  expect(formatSql(text)).toEqual({ edits: [], skipped: [{ start: 0, reason }] });
});
