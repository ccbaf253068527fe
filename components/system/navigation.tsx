import { ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { SiteLink } from '@/components/shell/site-link';
import { SearchField } from '@/components/ui/field';
import { tableAddress, viewAddress, type Place } from '@/lib/system/address';
import { groupByTopic, MAX_USER_TABLES, searchTables, userTablesSql, type SystemTable } from '@/lib/system/tables';
import { SYSTEM_VIEWS } from '@/lib/system/views/views';
import styles from './navigation.module.css';
import { useQuery, type Loaded } from './use-query';
import { useSettled } from './use-settled';

interface Entry {
  address: string;
  label: string;
  note?: string;
}

interface NavigationProps {
  place: Place;
  tables: Loaded<SystemTable[]>;
  onGo(): void;
}

const QUESTIONS = 'Questions';

function addressOf(place: Place): string {
  if (place.kind === 'view') return viewAddress(place.id ?? '');
  return tableAddress(place.kind === 'user' ? place.database : 'system', place.table);
}

function tableEntry({ name }: SystemTable, note?: string): Entry {
  return { address: tableAddress('system', name), label: name, note };
}

/** The arrow keys walk the list from the search field on, and Enter there opens the first match. */
function walk(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, button, a')];
  const at = stops.indexOf(event.target as HTMLElement);
  if (event.key === 'Enter' && at === 0) event.currentTarget.querySelector('a')?.click();
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
}

export function Navigation({ place, tables, onGo }: NavigationProps): ReactNode {
  const [typed, setTyped] = useState('');
  const [folds, setFolds] = useState<Record<string, boolean>>({});
  const list = useRef<HTMLDivElement>(null);
  const text = typed.trim();
  const userRows = useQuery(userTablesSql(useSettled(text)), { keepPrevious: true }).data?.rows ?? [];
  const current = addressOf(place);
  const all = tables.data ?? [];

  useEffect(() => {
    void list.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [current, tables.data]);

  const matching = (entries: Entry[]): Entry[] =>
    entries.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()));
  const groups: { title: string; entries: Entry[]; hasMore?: boolean }[] = [
    {
      title: QUESTIONS,
      entries: matching(SYSTEM_VIEWS.map(({ id, question }) => ({ address: viewAddress(id), label: question }))),
    },
    ...(text
      ? [
          {
            title: 'System tables',
            entries: searchTables(all, text).map(({ table, reason }) => tableEntry(table, reason)),
          },
        ]
      : groupByTopic(all).map(({ topic, tables }) => ({ title: topic, entries: tables.map((it) => tableEntry(it)) }))),
    {
      title: 'Your tables',
      entries: matching(
        userRows
          .slice(0, MAX_USER_TABLES)
          .map(({ database, name }) => ({ address: tableAddress(database!, name!), label: `${database}.${name}` })),
      ),
      hasMore: userRows.length > MAX_USER_TABLES,
    },
  ].filter(({ entries }) => entries.length > 0);

  return (
    <nav aria-label="Views and tables" className={styles.navigation} onKeyDown={walk}>
      <div className={styles.search}>
        <SearchField
          label="Search tables and columns"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </div>
      <div ref={list} className={styles.list}>
        {groups.map(({ title, entries, hasMore }) => {
          const holdsCurrent = entries.some(({ address }) => address === current);
          const open = text !== '' || (folds[title] ?? (title === QUESTIONS || holdsCurrent));
          return (
            <div key={title} className={open ? styles.open : undefined}>
              <button
                type="button"
                className={styles.group}
                aria-expanded={open}
                onClick={() => text || setFolds({ ...folds, [title]: !open })}
              >
                <ChevronRight />
                {title}
                <span>
                  {entries.length}
                  {hasMore && '+'}
                </span>
              </button>
              {open &&
                entries.map(({ address, label, note }) => (
                  <SiteLink
                    key={address}
                    href={address}
                    className={styles.entry}
                    aria-current={address === current ? 'page' : undefined}
                    title={label}
                    onClick={onGo}
                  >
                    <span>{label}</span>
                    {note && <small>{note}</small>}
                  </SiteLink>
                ))}
              {open && hasMore && <p className={styles.note}>Search to find the others.</p>}
            </div>
          );
        })}
        {!tables.data && tables.loading && <p className={styles.note}>Loading the tables…</p>}
        {tables.problem && !tables.loading && (
          <p className={styles.note}>
            The tables could not be listed. {tables.problem.summary}{' '}
            <button type="button" onClick={tables.refresh}>
              List them again
            </button>
          </p>
        )}
        {tables.data && groups.length === 0 && <p className={styles.note}>No table, column or comment has “{text}”.</p>}
      </div>
    </nav>
  );
}
