import { expect, it } from 'vitest';
import { findParameters, parametersFor } from './parameters';

it('finds each parameter once, with its whole type', () => {
  const sql = "SELECT { a : Map(String, Array(UInt8)) }, {e:Enum8('}' = 1)}, {a:String} FROM {t:Identifier}";
  expect(findParameters(sql)).toEqual([
    { name: 'a', type: 'Map(String, Array(UInt8))' },
    { name: 'e', type: "Enum8('}' = 1)" },
    { name: 't', type: 'Identifier' },
  ]);
});

it.each([
  "SELECT '{a:String}' -- {b:String}",
  "SET additional_table_filters = {'t': 'x'}",
  'INSERT INTO t FORMAT JSONEachRow {a:true}',
  'SELECT {a:String; SELECT 1}',
  'SELECT {a:}',
])('finds none in %s', (sql) => {
  expect(findParameters(sql)).toEqual([]);
});

it('gives a statement only the values that it asks for', () => {
  expect(parametersFor('SELECT {a:UInt8}, {constructor:UInt8}', { a: '1', b: '2' })).toEqual({ a: '1' });
});
