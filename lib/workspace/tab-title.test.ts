import { expect, it } from 'vitest';
import { titleFromSql } from './tab-title';

it.each([
  [' \n', 'New query'],
  ['-- Revenue by day\nSELECT 1 FROM t', 'Revenue by day'],
  ['/*\n * Revenue\n * by day\n */ SELECT 1', 'Revenue'],
  ['------\nSELECT 1', 'SELECT 1'],
  ['select *\nfrom shop.orders limit 1', 'shop.orders'],
  ['SELECT * FROM `my db`.`t 1`', 'my db.t 1'],
  ['SELECT extract(day FROM d) FROM (SELECT d FROM days)', 'days'],
  ["SELECT 'FROM x';\nSELECT 1 FROM y", "SELECT 'FROM x'"],
  ['DELETE FROM t WHERE 1', 'DELETE FROM t WHERE 1'],
  [`-- a${'😀'.repeat(50)}`, `a${'😀'.repeat(38)}…`],
])('titles %j as %j', (sql, title) => expect(titleFromSql(sql)).toBe(title));
