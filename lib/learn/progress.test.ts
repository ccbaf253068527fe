import { expect, test } from 'vitest';
import { importProgress, readAllProgress, writeProgress } from './progress';

/** Node has no localStorage. */
function storageWith(entries: Record<string, string>) {
  const items = new Map(Object.entries(entries));
  return {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    key: (at: number) => [...items.keys()][at] ?? null,
    get length() {
      return items.size;
    },
  };
}

const VERSION_1 = { 'planhouse.learn.v1.strings/tidy': '{"solved":true,"hintsShown":2,"draft":"SELECT 1"}' };

test('a window that knows less undoes nothing, and a damaged record harms no other', () => {
  const storage = storageWith({ ...VERSION_1, 'planhouse.learn.v1.a/b': '{', 'planhouse.theme': 'dark' });
  writeProgress(storage, 'strings/tidy', { hintsShown: 1, draft: '' });
  expect(readAllProgress(storage)).toEqual({ 'strings/tidy': { solved: true, hintsShown: 2, draft: '' }, 'a/b': {} });
});

test('importing only adds', () => {
  const storage = storageWith(VERSION_1);
  expect(importProgress(storage, { 'strings/tidy': { draft: 'SELECT 2' }, 'a/b': { solved: true } })).toBe(1);
  expect(readAllProgress(storage)).toMatchObject({ 'strings/tidy': { draft: 'SELECT 1' }, 'a/b': { solved: true } });
});
