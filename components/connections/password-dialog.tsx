import { useEffect, useRef, useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import type { Profile } from '@/lib/connections/profile';
import { testServer } from '@/lib/connections/server';
import { errorMessage } from '@/lib/engine/errors';
import { connections } from './connections';
import styles from './dialogs.module.css';
import { KeepPassword } from './keep-password';

export function PasswordDialog({ profile, onDone }: { profile: Profile; onDone(entered: boolean): void }): ReactNode {
  const [password, setPassword] = useState('');
  const [keep, setKeep] = useState(false);
  const [testing, setTesting] = useState(false);
  const [problem, setProblem] = useState<string>();
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (testing) return;
    setTesting(true);
    const verdict = await testServer(profile, password);
    if (!isOpen.current) return;
    setTesting(false);
    // Any other failure is no fault of the password, and the connection will tell of it.
    if (verdict.state === 'down' && verdict.cause === 'login')
      return setProblem(`${verdict.title}. ${verdict.message}`);
    try {
      if (keep) connections.save({ ...profile, keptPassword: password }, password, profile);
      else connections.holdPassword(profile, password);
      onDone(true);
    } catch (error) {
      setProblem(`The password could not be stored. ${errorMessage(error)}`);
    }
  }

  return (
    <Dialog
      open
      onOpenChange={() => onDone(false)}
      title={`Password for ${profile.name}`}
      description={`User ${profile.user || 'default'} at ${profile.url}`}
    >
      <form className={styles.form} onSubmit={submit}>
        <label className={styles.wide}>
          Password
          <TextField type="password" autoFocus value={password} onChange={(event) => setPassword(event.target.value)} />
        </label>
        <KeepPassword keep={keep} onChange={setKeep} />
        <div className={styles.outcome}>{problem && <Notice tone="error">{problem}</Notice>}</div>
        <div className={styles.wide}>
          <DialogActions>
            <Button onClick={() => onDone(false)}>Cancel</Button>
            <Button variant="primary" type="submit" aria-disabled={testing}>
              {testing ? 'Connecting…' : 'Connect'}
            </Button>
          </DialogActions>
        </div>
      </form>
    </Dialog>
  );
}
