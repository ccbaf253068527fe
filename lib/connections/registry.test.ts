import { expect, test } from 'vitest';
import { blankProfile, type Profile } from './profile';
import { createRegistry, type Registry } from './registry';

const PROD: Profile = {
  ...blankProfile('p'),
  name: 'Prod',
  url: 'https://db.example/',
  user: 'ann',
  hasPassword: true,
};

/** Two windows on one storage. */
function windows(): { items: Map<string, string>; a: Registry; b: Registry } {
  const items = new Map<string, string>();
  const storage: Storage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  };
  return { items, a: createRegistry(() => storage), b: createRegistry(() => storage) };
}

test('version 1 is read, its unknown fields survive, and other records are left alone', () => {
  const { items, a } = windows();
  const v1 =
    '{"version":1,"name":"Prod","url":"https://db.example/","user":"ann","database":"","role":"","color":"blue","hasPassword":true,"later":7}';
  items.set('planhouse.connection.p', v1).set('planhouse.connection.q', v1.replace(':1', ':2'));
  items.set('planhouse.connection.r', '{');
  expect(a.profile('p')).toEqual(PROD);
  expect(a.list().map(({ name }) => name)).toEqual(['Local', 'Prod']);
  a.save({ ...PROD, name: 'Live' }, undefined, PROD);
  expect(items.get('planhouse.connection.p')).toBe(v1.replace('Prod', 'Live'));
  expect(items.size).toBe(3);
});

test('two windows keep each other’s profiles and edits', () => {
  const { a, b } = windows();
  b.list();
  a.save(PROD, undefined);
  b.save({ ...PROD, id: 'q', name: 'Test' }, undefined);
  a.save({ ...PROD, color: 'red' }, undefined, PROD);
  b.save({ ...PROD, name: 'Live' }, undefined, PROD);
  expect(b.list().map(({ name, color }) => `${name} ${color}`)).toEqual(['Local gray', 'Live red', 'Test blue']);
});

test('a password stays in its page, and does not follow a profile to another address', async () => {
  const { items, a, b } = windows();
  a.save(PROD, 'secret');
  expect(a.password(PROD)).toBe('secret');
  expect([...items.values()].join()).not.toContain('secret');
  expect(await b.get('p').check()).toMatchObject({ cause: 'password-needed' });

  b.save({ ...PROD, url: 'https://other.example/' }, undefined, PROD);
  a.reload();
  expect(a.password(a.profile('p')!)).toBeUndefined();
});

test('a new name keeps the engine, a new database does not, and a deleted profile runs nothing', async () => {
  const { a } = windows();
  a.save(PROD, 'secret');
  const { engine } = a.get('p');
  a.save({ ...PROD, name: 'Live' }, 'secret');
  expect(a.get('p').engine).toBe(engine);
  a.save({ ...PROD, database: 'shop' }, 'secret');
  expect(a.get('p').engine).not.toBe(engine);
  expect(a.get('p').database()).toBe('shop');
  a.remove('p');
  await expect(a.get('p').engine.execute({ sql: 'SELECT 1' })).rejects.toThrow('Connection deleted');
});
