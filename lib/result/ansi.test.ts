import { expect, test } from 'vitest';
import { parseAnsi } from './ansi';

test.each([
  ['1;31', { bold: true, color: 1 }],
  ['97;104', { color: 15, background: 12 }],
  ['38;5;208', { color: '#ff8700' }],
  ['48;5;244;4', { background: '#808080', underline: true }],
  ['38;2;0;1;255;1', { color: '#0001ff', bold: true }],
  ['38:2::30:20:10', { color: '#1e140a' }],
  ['38;2;300;0;0', {}],
  ['31;0', {}],
])('the code %s', (code, style) => {
  const text = `a\x1b[${code}mb\x1b[mc`;
  const runs = parseAnsi(text);
  expect(runs.map((run) => run.style)).toEqual([{}, style, {}]);
  expect(runs.map((run) => run.code + run.text).join('')).toBe(text);
});
