import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { download } from '@/components/ui/download';
import { Select, TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { formatCount, plural } from '@/lib/format';
import { composeLink, maskerOf, type Shareable, type ShareChoices } from '@/lib/share/compose';
import type { LinkContent } from '@/lib/share/content';
import { encodeLink, LONG_LINK_CHARS, MAX_LINK_CHARS, playLink, readBase } from '@/lib/share/link';
import { restoreSnapshot } from '@/lib/share/receive';
import { MAX_SNAPSHOT_ROWS } from '@/lib/share/snapshot-rows';
import { defaultBase, linkBase, storeBase, storedBase, type LinkForm } from './link-base';
import { LinkContents } from './link-contents';
import { LinkField } from './link-field';
import styles from './share.module.css';

const DEFAULT_ROWS = 100;
const ROW_CHOICES = [10, DEFAULT_ROWS, MAX_SNAPSHOT_ROWS];
const LOOPBACK = /^https?:\/\/(?:localhost|127\.[\d.]+|\[::1\])[:/]/;

interface ShareDialogProps {
  /** Keep its identity while the dialog is open. */
  source: Shareable;
  onClose(): void;
  /** More buttons for the last row. */
  actions?: ReactNode;
}

function make(source: Shareable, choices: ShareChoices): { content?: LinkContent; fragment?: string; error?: string } {
  try {
    const content = composeLink(source, choices);
    // The sender learns of a snapshot that could not be shown, and not the recipient.
    if (content.snapshot) restoreSnapshot(content.snapshot);
    return { content, fragment: encodeLink(content) };
  } catch (error) {
    return { error: `The link cannot be made. ${errorMessage(error)}` };
  }
}

function Tick(props: { checked?: boolean; onChange(checked: boolean): void; children: ReactNode }): ReactNode {
  return (
    <label className={styles.tick}>
      <input type="checkbox" checked={!!props.checked} onChange={({ target }) => props.onChange(target.checked)} />
      {props.children}
    </label>
  );
}

/** Makes a link to the workbench from any query: `source` needs only its `sql`. */
export function ShareDialog({ source, onClose, actions }: ShareDialogProps): ReactNode {
  const [choices, setChoices] = useState<ShareChoices>({ masksSecrets: true });
  const [form, setForm] = useState<LinkForm>('planhouse');
  const [baseText, setBaseText] = useState(() => storedBase(form));
  const choose = (change: Partial<ShareChoices>): void => setChoices({ ...choices, ...change });
  const isPlay = form === 'play';
  const secretCount = useMemo(() => maskerOf(source).count, [source]);
  const { content, fragment, error } = useMemo(
    () =>
      isPlay
        ? make({ sql: source.sql, params: source.params }, { masksSecrets: choices.masksSecrets })
        : make(source, choices),
    [source, choices, isPlay],
  );
  const base = linkBase(form, baseText);
  const link = !content ? '' : isPlay ? playLink(content, base) : `${base}#${fragment}`;
  const isBaseWrong = baseText.trim() !== '' && !readBase(baseText);
  const save = (
    <Button size="sm" onClick={() => download(new Blob([`${link}\n`]), 'query.planhouse')}>
      <Download />
      Save as a file
    </Button>
  );

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Share"
      description="The link holds what is listed here, and nothing about your connection. It runs nothing by itself."
      widthPx={620}
    >
      <div className={styles.dialog}>
        <LinkField link={link.length > MAX_LINK_CHARS ? '' : link} />
        <p className={styles.hint}>
          {plural(link.length, 'character')}.{' '}
          {isPlay
            ? 'Play takes only SQL and parameters, and its server sees the parameters.'
            : `Past ${formatCount(LONG_LINK_CHARS)}, a file is offered.`}
        </p>
        {error && <Notice tone="error">{error}</Notice>}
        {link.length > LONG_LINK_CHARS && (
          <Notice tone="warning" actions={save}>
            Chat and mail programs may cut a link this long. A file opens when it is dropped on Planhouse.
          </Notice>
        )}
        <div className={styles.ticks}>
          {!isPlay && source.rows && (
            <span className={styles.tick}>
              <Tick checked={!!choices.maxRows} onChange={(on) => choose({ maxRows: on ? DEFAULT_ROWS : undefined })}>
                Snapshot of the first rows
              </Tick>
              {choices.maxRows && source.rows.result.rowCount > ROW_CHOICES[0]! && (
                <Select
                  aria-label="How many"
                  value={choices.maxRows}
                  onChange={({ target }) => choose({ maxRows: Number(target.value) })}
                >
                  {ROW_CHOICES.map((count) => (
                    <option key={count} value={count}>{`up to ${formatCount(count)}`}</option>
                  ))}
                </Select>
              )}
            </span>
          )}
          {!isPlay && source.plan && (
            <Tick checked={choices.plan} onChange={(plan) => choose({ plan })}>
              The plan
            </Tick>
          )}
          {!isPlay && source.comparison && (
            <Tick checked={choices.comparison} onChange={(comparison) => choose({ comparison })}>
              The comparison
            </Tick>
          )}
          {secretCount > 0 && (
            <Tick checked={choices.masksSecrets} onChange={(masksSecrets) => choose({ masksSecrets })}>
              Mask {plural(secretCount, 'secret')}
            </Tick>
          )}
          <Tick
            checked={isPlay}
            onChange={(on) => {
              const next = on ? 'play' : 'planhouse';
              setForm(next);
              setBaseText(storedBase(next));
            }}
          >
            As a ClickHouse Play link
          </Tick>
        </div>
        {content && <LinkContents content={content} />}
        <div className={styles.row}>
          <label className={styles.row}>
            Link base
            <TextField
              value={baseText}
              placeholder={defaultBase(form)}
              aria-invalid={isBaseWrong}
              onChange={({ target }) => {
                setBaseText(target.value);
                storeBase(form, target.value);
              }}
            />
          </label>
          {actions}
        </div>
        <p className={styles.hint}>
          {isBaseWrong
            ? 'Enter an address that starts with https:// or http://.'
            : LOOPBACK.test(base)
              ? 'This address is your own machine. Enter your team’s site, or let others paste the link into theirs.'
              : 'The site that the link opens. This browser remembers it.'}
        </p>
      </div>
    </Dialog>
  );
}
