import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blankProfile } from '@/lib/connections/profile';
import { MAX_HISTORY_ENTRIES } from './changes';
import { readWorkspaceFile, writeWorkspaceFile } from './file';
import { mergeWorkspace } from './merge';
import { createWorkspace } from './store';

/** Never regenerate it: files like it are people's backups. */
const FROZEN = readFileSync('lib/workspace/file-1.fixture.json', 'utf8');
const FILE = readWorkspaceFile(FROZEN);
const NOTHING = { tabs: [], closedTabs: [], history: [], saved: [], connections: [], leftOut: 0 };

function imported() {
  const workspace = createWorkspace();
  const merge = mergeWorkspace(workspace.getState(), [], FILE);
  workspace.add(merge);
  return { workspace, profiles: merge.connections };
}

test('the frozen file is added beside what is there, with its links intact', () => {
  const { workspace, profiles } = imported();
  const [connectionId, savedQueryId] = [profiles[0]!.id, workspace.getState().saved[0]!.id];
  expect(profiles).toMatchObject([{ name: 'Staging', user: 'reader', hasPassword: true }]);
  expect(workspace.getState()).toMatchObject({
    activeTabId: 'first',
    tabs: [{ id: 'first' }, { params: { city: 'Zürich' }, connectionId, savedQueryId }, { sql: 'SELECT 1' }],
    closedTabs: [{ sql: 'SELECT 2' }],
    history: [{ elapsedMs: 12.5, connectionId }],
  });
});

test('neither a second import nor its own export adds anything', () => {
  const { workspace, profiles } = imported();
  const own = readWorkspaceFile(writeWorkspaceFile(workspace.getState(), profiles));
  for (const file of [FILE, own]) expect(mergeWorkspace(workspace.getState(), profiles, file)).toEqual(NOTHING);
});

test('a tab closed since is reopened, and a namesake is kept apart', () => {
  const { workspace, profiles } = imported();
  workspace.closeTab(workspace.getState().tabs[2]!.id);
  const file = { ...FILE, saved: [{ ...FILE.saved[0]!, sql: 'SELECT 3' }] };
  for (let round = 0; round < 2; round++) workspace.add(mergeWorkspace(workspace.getState(), profiles, file));
  const { tabs, closedTabs, saved } = workspace.getState();
  expect([tabs.length, closedTabs.length]).toEqual([3, 1]);
  expect(saved.map(({ name }) => name)).toEqual(['Zürich visits', 'Zürich visits (imported)']);
});

test('imported history pushes none out', () => {
  const entry = { id: '', sql: 'SELECT 1', startedAt: 1, elapsedMs: 1, outcome: 'ok' as const };
  const own = { ...createWorkspace().getState(), history: Array(MAX_HISTORY_ENTRIES).fill(entry) };
  expect(mergeWorkspace(own, [], FILE)).toMatchObject({ history: [], leftOut: 1 });
});

test('history and profiles hold no password', () => {
  const workspace = createWorkspace();
  const run = { startedAt: 1, elapsedMs: 1, outcome: 'error' as const, error: 'Denied: hunter2' };
  workspace.addHistory({ ...run, sql: "CREATE USER u IDENTIFIED BY 'hunter2'" });
  workspace.addHistory({ ...run, sql: 'CREATE USER u IDENTIFIED BY {p:String}' }, { p: 'hunter2' });
  expect(JSON.stringify(workspace.getState().history)).not.toContain('hunter2');
  const profile = { ...blankProfile('a'), url: 'https://a.example/', keptPassword: 'hunter2' };
  expect(writeWorkspaceFile(workspace.getState(), [profile])).not.toContain('hunter2');
});

test.each([
  [FROZEN.slice(0, -20), 'cut off'],
  ['{"a":1}', 'not a Planhouse workspace'],
  [FROZEN.replace('"version": 1', '"version": 2'), 'newer version'],
  [FROZEN.replace('https://', 'https://me:pw@'), '“connections.0.url” is damaged'],
])('a bad file names its cause (%#)', (text, message) => expect(() => readWorkspaceFile(text)).toThrow(message));
