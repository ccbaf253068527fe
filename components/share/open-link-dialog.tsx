import { useState, type ReactNode } from 'react';
import { useGoTo } from '@/components/shell/site-link';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { openLink } from './open-link';
import styles from './share.module.css';

export function OpenLinkDialog({ onClose }: { onClose(): void }): ReactNode {
  const goTo = useGoTo();
  const [address, setAddress] = useState('');
  const [problem, setProblem] = useState<string>();
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Open a link"
      description="From any Planhouse, or from ClickHouse Play. It opens here in a new tab, and its site is not contacted."
      widthPx={520}
    >
      <form
        className={styles.dialog}
        onSubmit={(event) => {
          event.preventDefault();
          openLink(address, goTo).then(onClose, (error: unknown) => setProblem(errorMessage(error)));
        }}
      >
        <div className={styles.row}>
          <TextField
            aria-label="Link to open"
            placeholder="https://…/#v1.…"
            value={address}
            onChange={({ target }) => setAddress(target.value)}
          />
          <Button type="submit" variant="primary" disabled={!address.trim()}>
            Open
          </Button>
        </div>
        {problem && <Notice tone="error">{problem}</Notice>}
      </form>
    </Dialog>
  );
}
