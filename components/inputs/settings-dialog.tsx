import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { showReference } from '@/components/reference/panel-state';
import { currentConnection } from '@/components/connections/connections';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Select, TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { errorMessage, isAbort } from '@/lib/engine/errors';
import { listSettings, type ServerSetting } from '@/lib/engine/server-settings';
import type { EntryName } from '@/lib/reference/lookup';
import { SettingDocs } from './setting-docs';
import styles from './settings.module.css';

const MAX_LISTED = 60;
/** Offered before anything is typed. */
const COMMON = [
  'max_threads',
  'max_execution_time',
  'max_memory_usage',
  'max_rows_to_read',
  'join_algorithm',
  'join_use_nulls',
  'final',
  'session_timezone',
  'use_query_cache',
  'use_skip_indexes',
  'optimize_use_projections',
];

interface SettingsDialogProps {
  settings: Record<string, string>;
  onChange(settings: Record<string, string>): void;
  onClose(): void;
}

/** The tab's own settings come first; then matches by name, then by description. */
function namesToList(known: Map<string, ServerSetting>, own: string[], search: string): string[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...new Set([...own, ...COMMON.filter((name) => known.has(name))])];
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const byName = [...known.keys()].filter(has).sort((a, b) => a.length - b.length);
  const byDescription = [...known.values()].filter(({ description }) => has(description)).map(({ name }) => name);
  return [...new Set([...own.filter(has), ...byName, ...byDescription])].slice(0, MAX_LISTED);
}

export function SettingsDialog({ settings, onChange, onClose }: SettingsDialogProps): ReactNode {
  const [known, setKnown] = useState<Map<string, ServerSetting>>();
  const [failure, setFailure] = useState<string>();
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState('');
  // The list keeps its order while values are edited.
  const [own, setOwn] = useState(Object.keys(settings));
  const details = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const controller = new AbortController();
    listSettings(currentConnection().engine, controller.signal).then(
      (list) => setKnown(new Map(list.map((setting) => [setting.name, setting]))),
      (error: unknown) => isAbort(error) || setFailure(errorMessage(error)),
    );
    return () => controller.abort();
  }, []);

  const names = namesToList(known ?? new Map(), own, search);
  const name = names.includes(chosen) ? chosen : names[0];
  const set = (value: string | undefined): void => {
    const others = Object.entries(settings).filter(([other]) => other !== name);
    onChange(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
  };

  const follow = (entry: EntryName): void => {
    if (entry.kind === 'setting') return setSearch(entry.name);
    onClose();
    showReference(entry);
  };

  return (
    <Dialog
      open
      onOpenChange={onClose}
      widthPx={860}
      title="Settings for this tab"
      description="They are sent with each of its queries, and are saved with it."
    >
      {failure && <Notice tone="error">The engine’s settings could not be listed. {failure}</Notice>}
      <div className={styles.panes}>
        <List
          label="Search settings"
          className={styles.chooser}
          shouldFilter={false}
          vimBindings={false}
          disablePointerSelection
          value={name}
          onValueChange={setChosen}
        >
          <div className={styles.search}>
            <Search />
            <List.Input
              placeholder="Search by name or description"
              value={search}
              onValueChange={(text) => {
                setSearch(text);
                setOwn(Object.keys(settings));
              }}
            />
          </div>
          <List.List label="Settings" className={styles.list}>
            <List.Empty className={styles.empty}>{known ? 'No setting matches.' : !failure && 'Loading…'}</List.Empty>
            {names.map((listed) => (
              <List.Item
                key={listed}
                value={listed}
                onSelect={() => setTimeout(() => details.current?.querySelector<HTMLElement>('input, select')?.focus())}
              >
                <code title={listed}>{listed}</code>
                {Object.hasOwn(settings, listed) && <b className={styles.count}>{settings[listed] || "''"}</b>}
              </List.Item>
            ))}
          </List.List>
        </List>
        <div ref={details} className={styles.details}>
          {name && (
            <Details
              key={name}
              name={name}
              setting={known?.get(name)}
              isUnknown={known?.has(name) === false}
              value={Object.hasOwn(settings, name) ? settings[name] : undefined}
              onChange={set}
              onOpen={follow}
            />
          )}
        </div>
      </div>
    </Dialog>
  );
}

interface DetailsProps {
  name: string;
  setting?: ServerSetting;
  isUnknown: boolean;
  value?: string;
  onChange(value: string | undefined): void;
  onOpen(entry: EntryName): void;
}

function Details({ name, setting, isUnknown, value, onChange, onOpen }: DetailsProps): ReactNode {
  const field = {
    'aria-label': `Value of ${name}`,
    value: value ?? '',
    disabled: setting?.isLocked,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value || undefined),
  };
  const usual = setting ? `Default: ${setting.value || 'empty'}` : '';
  return (
    <>
      <h3>
        <code>{name}</code> <span>{setting?.type}</span>
      </h3>
      <div className={styles.value}>
        {setting?.type === 'Bool' && ['', '0', '1'].includes(field.value) ? (
          <Select {...field}>
            <option value="">{usual}</option>
            <option value="1">1 (on)</option>
            <option value="0">0 (off)</option>
          </Select>
        ) : (
          <TextField {...field} placeholder={usual} />
        )}
        <Button disabled={value === undefined} onClick={() => onChange(undefined)}>
          Reset
        </Button>
      </div>
      {setting?.isLocked && <Notice tone="info">This login may not change it.</Notice>}
      {isUnknown && <Notice tone="warning">This engine does not list it, and may refuse the tab’s queries.</Notice>}
      <div className={styles.docs} tabIndex={0} role="group" aria-label="Documentation">
        <SettingDocs name={name} description={setting?.description ?? ''} onOpen={onOpen} />
      </div>
    </>
  );
}
