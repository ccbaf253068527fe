/** IndexedDB, localStorage and the channel are stand-ins here; e2e/workspace.spec.ts covers the real ones. */
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { openDB } from 'idb';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { MAX_CLOSED_TABS, MAX_HISTORY_ENTRIES, applyChange } from './changes';
import { DATABASE_NAME, openDatabase } from './database';
import { MIGRATIONS } from './migrations';
import { FORMAT_VERSION, NO_RECORDS } from './records';
import { createWorkspace, type Workspace } from './store';
import fixture from './version-1.fixture.json';
import { WELCOME_SQL } from './welcome';

let local: Map<string, string>;

function freshBrowser(): void {
  local = new Map();
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('localStorage', {
    get length() {
      return local.size;
    },
    key: (index: number) => [...local.keys()][index],
    getItem: (key: string) => local.get(key) ?? null,
    setItem: (key: string, value: string) => local.set(key, value),
    removeItem: (key: string) => local.delete(key),
  });
}

beforeEach(() => {
  // With no timers and no messages, a window stores and reads only when the test flushes it.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage(): void {}
    },
  );
  vi.stubGlobal('addEventListener', () => {});
  freshBrowser();
});
afterEach(() => vi.restoreAllMocks());

async function openWindow(): Promise<Workspace> {
  const workspace = createWorkspace();
  await workspace.load();
  await workspace.flush();
  return workspace;
}

async function twoWindows(): Promise<[Workspace, Workspace]> {
  return [await openWindow(), await openWindow()];
}

async function settle(...windows: Workspace[]): Promise<void> {
  for (const window of [...windows, ...windows]) await window.flush();
}

async function seed(stores: Record<string, object[]>, version = 1): Promise<void> {
  const database = await openDB(DATABASE_NAME, version, {
    upgrade(upgrading) {
      for (const [name, records] of Object.entries(stores)) {
        const store = upgrading.createObjectStore(name, { keyPath: 'id' });
        for (const record of records) void store.put(record);
      }
    },
  });
  database.close();
}

async function stored(store: string): Promise<unknown[]> {
  const database = await openDB(DATABASE_NAME);
  return database.getAll(store).finally(() => database.close());
}

const texts = (workspace: Workspace): string[] => workspace.getState().tabs.map((tab) => tab.sql);
const RUN = { sql: 'SELECT 1', startedAt: 1, elapsedMs: 1, outcome: 'ok' } as const;

describe('one window', () => {
  it('brings back tabs in order, history and saved queries', async () => {
    const before = await openWindow();
    const id = before.openTab({ sql: 'SELECT {a:Int8}', params: { a: '1' } });
    before.moveTab(id, 0);
    before.saveQuery(id, 'Mine');
    before.addHistory(RUN);
    await before.flush();
    expect([...local.keys()]).toEqual([]);

    const { tabs, history, saved } = (await openWindow()).getState();
    expect(tabs).toMatchObject([{ id, title: 'Mine', params: { a: '1' } }, { sql: WELCOME_SQL }]);
    expect(history).toMatchObject([RUN]);
    expect(saved).toMatchObject([{ name: 'Mine', sql: 'SELECT {a:Int8}', params: { a: '1' } }]);
  });

  it('recovers what a crashed page had not stored, once', async () => {
    (await openWindow()).updateTab('first', { sql: 'SELECT unsaved' });
    const journal = new Map(local);
    (await openWindow()).updateTab('first', { sql: 'SELECT later' });
    for (const [key, value] of journal) local.set(key, value);
    expect(texts(await openWindow())).toEqual(['SELECT later']);
  });

  it('keeps text typed before storage was read, in the same tab, beside the stored one', async () => {
    const before = await openWindow();
    before.updateTab('first', { sql: 'SELECT stored', title: 'Named' });
    await before.flush();
    const workspace = createWorkspace();
    workspace.updateTab('first', { sql: 'SELECT early' });
    await workspace.load();
    expect(workspace.getState()).toMatchObject({
      activeTabId: 'first',
      tabs: [
        { sql: 'SELECT stored', title: 'Named' },
        { id: 'first', sql: 'SELECT early' },
      ],
    });
  });

  it('never leaves no tab, and reopens the last one closed', async () => {
    const workspace = await openWindow();
    workspace.closeTab('first');
    expect(texts(workspace)).toEqual(['']);
    for (let n = 0; n <= MAX_CLOSED_TABS; n++) workspace.closeTab(workspace.openTab({ sql: `SELECT ${n}` }));
    expect(workspace.getState().closedTabs).toHaveLength(MAX_CLOSED_TABS);
    workspace.reopenClosedTab();
    expect(texts(workspace)).toEqual(['', `SELECT ${MAX_CLOSED_TABS}`]);
  });

  it('titles a tab by its SQL until it is named, and again when the name is cleared', async () => {
    const workspace = await openWindow();
    const titles = [{ sql: 'SELECT 1 FROM a' }, { title: 'Mine' }, { sql: 'SELECT 1 FROM b' }, { title: ' ' }].map(
      (patch) => {
        workspace.updateTab('first', patch);
        return workspace.getState().tabs[0]!.title;
      },
    );
    expect(titles).toEqual(['a', 'Mine', 'Mine', 'b']);
  });

  it('updates a saved query under its name, and copies it under another', async () => {
    const workspace = await openWindow();
    for (const [sql, name] of [
      ['1', 'A'],
      ['2', 'A'],
      ['3', 'B'],
    ] as const) {
      workspace.updateTab('first', { sql });
      workspace.saveQuery('first', name);
    }
    expect(workspace.getState().saved).toMatchObject([
      { name: 'A', sql: '2' },
      { name: 'B', sql: '3' },
    ]);
  });

  it('drops the oldest history past the limit', () => {
    const history = Array.from({ length: MAX_HISTORY_ENTRIES }, (_, n) => ({ ...RUN, id: `${n}`, startedAt: -n }));
    const after = applyChange({ ...NO_RECORDS, history }, { kind: 'addHistory', entry: { ...RUN, id: 'new' } }).history;
    expect([after[0]!.id, after.at(-1)!.id]).toEqual(['new', `${MAX_HISTORY_ENTRIES - 2}`]);
  });
});

describe('two windows', () => {
  it('keep both texts when both edit one tab', async () => {
    const [a, b] = await twoWindows();
    a.updateTab('first', { sql: 'SELECT a' });
    await a.flush();
    b.updateTab('first', { sql: 'SELECT b' });
    await settle(b, a);
    expect(a.getState().tabs).toMatchObject([
      { sql: 'SELECT b' },
      { sql: 'SELECT a', title: 'SELECT a (other window)' },
    ]);
    expect(b.getState().tabs).toEqual(a.getState().tabs);
  });

  it('make no copy for edits in turn, or for a rename beside an edit', async () => {
    const [a, b] = await twoWindows();
    a.updateTab('first', { sql: 'SELECT a' });
    await settle(a, b);
    a.updateTab('first', { title: 'Named' });
    await a.flush();
    b.updateTab('first', { sql: 'SELECT b' });
    await settle(b, a);
    expect(a.getState().tabs).toMatchObject([{ sql: 'SELECT b', title: 'Named' }]);
  });

  it('make no copy when one stores the journal of the other in mid-typing', async () => {
    const [a, b] = await twoWindows();
    a.updateTab('first', { sql: 'SEL' });
    await b.flush();
    a.updateTab('first', { sql: 'SELECT' });
    await settle(a, b);
    expect(texts(b)).toEqual(['SELECT']);
  });

  it('keep both versions of a saved query', async () => {
    const [a, b] = await twoWindows();
    a.saveQuery('first', 'Report');
    a.updateTab('first', { sql: 'SELECT a' });
    await settle(a, b);
    b.openSavedQuery(b.getState().saved[0]!.id);
    b.updateTab(b.getState().activeTabId, { sql: 'SELECT b' });
    b.saveQuery(b.getState().activeTabId, 'Report');
    await settle(b, a);
    a.saveQuery('first', 'Report');
    await settle(a, b);
    expect(b.getState().saved).toMatchObject([
      { name: 'Report', sql: 'SELECT a' },
      { name: 'Report (other window)', sql: 'SELECT b' },
    ]);
  });

  it('lose no typed word and end alike, under any interleaving', async () => {
    const step = fc.record({
      window: fc.nat(2),
      tab: fc.nat(3),
      action: fc.constantFrom('type', 'type', 'flush', 'flush', 'open', 'close', 'move', 'crash'),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
      freshBrowser();
      const windows = [await openWindow(), ...(await twoWindows())];
      const words: string[] = [];
      for (const [n, { window, tab, action }] of steps.entries()) {
        const workspace = windows[window]!;
        const { tabs } = workspace.getState();
        const { id, sql } = tabs[tab % tabs.length]!;
        if (action === 'type') workspace.updateTab(id, { sql: sql + words[words.push(`<${n}>`) - 1] });
        if (action === 'flush') await workspace.flush();
        if (action === 'open') workspace.openTab();
        if (action === 'close') workspace.closeTab(id);
        if (action === 'move') workspace.moveTab(id, 0);
        if (action === 'crash') windows[window] = await openWindow();
      }
      await settle(...windows, ...windows);
      const { tabs, closedTabs } = windows[0]!.getState();
      const kept = [...tabs, ...closedTabs].map((it) => it.sql).join();
      expect(words.filter((word) => !kept.includes(word))).toEqual([]);
      for (const other of windows) expect(other.getState().tabs).toEqual(tabs);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the stored format', () => {
  it('has a migration for each version', () => expect(MIGRATIONS).toHaveLength(FORMAT_VERSION));

  it('opens version 1', async () => {
    await seed(fixture.stores);
    for (const [key, journal] of Object.entries(fixture.localStorage)) local.set(key, JSON.stringify(journal));
    const state = (await openWindow()).getState();
    const [first, second, closed] = fixture.stores.tabs;
    expect(state).toMatchObject({
      tabs: [second, first, { sql: 'SELECT 4' }],
      closedTabs: [closed],
      history: fixture.stores.history.toReversed(),
      saved: fixture.stores.saved,
      storageProblem: undefined,
    });
  });

  it('keeps unknown fields through an edit, and damaged records as they are', async () => {
    const damaged = { id: 'z', sql: 7 };
    await seed({ ...fixture.stores, tabs: [{ ...fixture.stores.tabs[0], chart: 'line', params: 'bad' }, damaged] });
    const workspace = await openWindow();
    workspace.updateTab('first', { sql: 'SELECT 2' });
    await workspace.flush();
    expect(await stored('tabs')).toMatchObject([{ sql: 'SELECT 2', chart: 'line' }, damaged]);
    expect(workspace.getState().storageProblem).toMatch(/^1 stored item could not be read/);
  });

  it('leaves a newer version untouched', async () => {
    await seed(fixture.stores, FORMAT_VERSION + 1);
    const workspace = await openWindow();
    workspace.updateTab('first', { sql: 'SELECT 2' });
    await workspace.flush();
    expect(workspace.getState()).toMatchObject({
      tabs: [{ sql: 'SELECT 2' }],
      storageProblem: expect.stringContaining('newer version'),
    });
    expect(await stored('tabs')).toEqual(fixture.stores.tabs);
  });

  it('steps aside for a newer version in another window', async () => {
    const workspace = await openWindow();
    (await openDatabase(() => {}, [...MIGRATIONS, () => {}])).close();
    await workspace.flush();
    expect(workspace.getState().storageProblem).toContain('newer version');
    expect(texts(workspace)).toEqual([WELCOME_SQL]);
  });

  it('rolls back a migration that fails', async () => {
    await seed(fixture.stores);
    const failing = openDatabase(() => {}, [
      ...MIGRATIONS,
      async (_database, transaction) => {
        await transaction.objectStore('tabs').clear();
        throw new Error('bug');
      },
    ]);
    await expect(failing).rejects.toThrow();
    expect(await stored('tabs')).toEqual(fixture.stores.tabs);
  });
});
