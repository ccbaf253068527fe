/** The dialogs about connections. Any code may open one; each loads when it is first needed. */
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { dialogOnDemand } from '@/components/ui/on-demand';
import type { Connection } from '@/lib/connections/connection';
import { isDestructive } from '@/lib/connections/destructive';
import type { Profile } from '@/lib/connections/profile';
import { connectionOf, connections } from './connections';

const ProfileDialog = dialogOnDemand(async () => (await import('./profile-dialog')).ProfileDialog);
const PasswordDialog = dialogOnDemand(async () => (await import('./password-dialog')).PasswordDialog);
const DestructiveDialog = dialogOnDemand(async () => (await import('./destructive-dialog')).DestructiveDialog);

type Question =
  | { kind: 'profile'; profile?: Profile }
  | { kind: 'password'; profile: Profile }
  | { kind: 'destructive'; connection: Connection; statements: string[] };

const usePrompt = create<{ open?: Question & { key: number; answer(accepted: boolean): void } }>(() => ({}));
let asked = 0;

/** Resolves to whether the user accepted. A new question cancels the one before. */
function ask(question: Question): Promise<boolean> {
  usePrompt.getState().open?.answer(false);
  return new Promise((resolve) => {
    const key = ++asked;
    const answer = (accepted: boolean): void => {
      if (usePrompt.getState().open?.key === key) usePrompt.setState({ open: undefined });
      resolve(accepted);
    };
    usePrompt.setState({ open: { ...question, key, answer } });
  });
}

/** Without an id, a new connection. */
export function editConnection(id?: string): void {
  void ask({ kind: 'profile', profile: id === undefined ? undefined : connections.profile(id) });
}

/** Asks for the connection's password, if that is still to be entered. Resolves to false if the user declines. */
export async function unlock(id: string): Promise<boolean> {
  const profile = connections.profile(id);
  return !profile || connections.password(profile) !== undefined || ask({ kind: 'password', profile });
}

/** Asks what has to be asked before a tab runs `script` on a server. Resolves to whether it may run. */
export async function clearToRun(tabId: string, script: string[]): Promise<boolean> {
  const { id, url } = connectionOf(tabId);
  if (!(await unlock(id))) return false;
  const connection = connectionOf(tabId);
  if (connection.id !== id || connection.url !== url) return false;
  const statements = url ? script.filter(isDestructive) : [];
  if (statements.length > 0 && !(await ask({ kind: 'destructive', connection, statements }))) return false;
  // The answer holds for the server that was named, and another window may have changed the tab meanwhile.
  return connectionOf(tabId).engine === connection.engine;
}

/** Rendered once, by the shell. */
export function ConnectionPrompts(): ReactNode {
  const { open } = usePrompt();
  if (!open) return null;
  return (
    <ErrorBoundary key={open.key}>
      {open.kind === 'profile' && <ProfileDialog profile={open.profile} onDone={open.answer} />}
      {open.kind === 'password' && <PasswordDialog profile={open.profile} onDone={open.answer} />}
      {open.kind === 'destructive' && (
        <DestructiveDialog connection={open.connection} statements={open.statements} onDone={open.answer} />
      )}
    </ErrorBoundary>
  );
}
