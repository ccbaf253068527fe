import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { copyText } from '@/components/ui/clipboard';
import { TextField } from '@/components/ui/field';
import styles from './share.module.css';

/** A link to copy. It is empty while none can be made. */
export function LinkField({ link, autoFocus = true }: { link: string; autoFocus?: boolean }): ReactNode {
  const [copied, setCopied] = useState<string>();
  return (
    <div className={styles.row}>
      <TextField readOnly aria-label="Share link" value={link} onFocus={({ target }) => target.select()} />
      <Button
        variant="primary"
        className={styles.copy}
        disabled={!link}
        autoFocus={autoFocus}
        onClick={async () => setCopied((await copyText(link)) ? link : undefined)}
      >
        {copied === link ? <Check /> : <Copy />}
        {copied === link ? 'Copied' : 'Copy'}
      </Button>
    </div>
  );
}
