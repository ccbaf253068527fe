import { useRef, useState, type FormEvent, type ReactNode } from 'react';
import { ConfirmDialog } from '@/components/sidebar/confirm-dialog';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { draftOf, profileOf, splitUrl, type Draft } from '@/lib/connections/draft';
import { findLacks } from '@/lib/connections/lacks';
import { blankProfile, relayedProfile, type Profile } from '@/lib/connections/profile';
import { openServer, testServer } from '@/lib/connections/server';
import { errorMessage } from '@/lib/engine/errors';
import { randomId } from '@/lib/id';
import { connections, switchConnection } from './connections';
import styles from './dialogs.module.css';
import { ProfileFields } from './profile-fields';

interface Outcome {
  tone: 'info' | 'error';
  title?: string;
  message?: string;
}

async function test(draft: Draft): Promise<Outcome> {
  if (draft.password === undefined) return { tone: 'error', message: 'Enter the password to test the connection.' };
  const profile = profileOf(draft);
  const verdict = await testServer(profile, draft.password);
  if (verdict.state === 'down') return { tone: 'error', ...verdict };
  const lacks = await findLacks(await openServer(profile, draft.password));
  const message = lacks.length > 0 ? `It lacks ${new Intl.ListFormat('en-GB').format(lacks)}.` : undefined;
  return { tone: 'info', title: `Connected to ClickHouse ${verdict.version}`, message };
}

/** Edits `profile`, or makes a new one and puts the active tab on it. */
export function ProfileDialog({ profile, onDone }: { profile?: Profile; onDone(saved: boolean): void }): ReactNode {
  const [draft, setDraft] = useState(() => {
    const start = profile ?? blankProfile(randomId());
    return draftOf(start, connections.password(start));
  });
  const [outcome, setOutcome] = useState<Outcome>();
  const [deleting, setDeleting] = useState(false);
  /** Rises with every edit, so that a slow test cannot vouch for other values than it tried. */
  const round = useRef(0);

  function edit(next: Draft): void {
    round.current++;
    setDraft(next);
    setOutcome(undefined);
  }

  async function withDraft(act: (draft: Draft) => void | Promise<void>): Promise<void> {
    try {
      const split = splitUrl(draft);
      edit(split);
      await act(split);
    } catch (error) {
      const title = error instanceof DOMException ? 'The browser’s storage is full or turned off' : undefined;
      setOutcome({ tone: 'error', title, message: errorMessage(error) });
    }
  }

  async function showTest(tested: Draft): Promise<void> {
    const started = round.current;
    setOutcome({ tone: 'info', message: 'Connecting…' });
    const result = await test(tested);
    if (started === round.current) setOutcome(result);
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    void withDraft((saved) => {
      connections.save(profileOf(saved), saved.password, profile);
      if (!profile) switchConnection(saved.id);
      onDone(true);
    });
  }

  const isRelayed = !!relayedProfile(draft.id);
  return (
    <Dialog
      open
      onOpenChange={() => onDone(false)}
      title={profile ? 'Edit connection' : 'New connection'}
      description={
        isRelayed ? 'This server was named by --server.' : 'A ClickHouse server, by the address of its HTTP interface.'
      }
      widthPx={500}
    >
      <form className={styles.form} onSubmit={submit}>
        <ProfileFields draft={draft} onChange={edit} />
        <div className={styles.outcome}>
          {outcome && (
            <Notice tone={outcome.tone}>
              {outcome.title && <strong>{outcome.title}. </strong>}
              {outcome.message}
            </Notice>
          )}
        </div>
        <div className={styles.wide}>
          <DialogActions>
            <span className={styles.start}>
              <Button onClick={() => void withDraft(showTest)}>Test</Button>
              {profile && (
                <Button variant="ghost" onClick={() => setDeleting(true)}>
                  {isRelayed ? 'Reset' : 'Delete'}
                </Button>
              )}
            </span>
            <Button onClick={() => onDone(false)}>Cancel</Button>
            <Button variant="primary" type="submit">
              Save
            </Button>
          </DialogActions>
        </div>
      </form>
      {deleting && profile && (
        <ConfirmDialog
          title={`${isRelayed ? 'Reset' : 'Delete'} ${profile.name}?`}
          description={
            isRelayed
              ? 'Its name and login are forgotten, and its tabs run as the default user.'
              : 'Its tabs keep their SQL, and run nothing until you choose another connection for them.'
          }
          action={isRelayed ? 'Reset' : 'Delete'}
          onConfirm={() => {
            connections.remove(profile.id);
            onDone(false);
          }}
          onClose={() => setDeleting(false)}
        />
      )}
    </Dialog>
  );
}
