import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { LiveExample } from '@/components/live/live-example';
import { formatCount } from '@/lib/format';
import { searchAddress, type Group } from '@/lib/reference/browse';
import styles from './lists.module.css';
import { PageLink } from './page-link';

const TASKS = ['split a string by comma', 'days between dates', 'remove duplicates from array', 'most common values'];
const FIRST_EXAMPLE = `SELECT word, length(word) AS letters, bar(letters, 0, 10, 20) AS chart
FROM (SELECT arrayJoin(splitByChar(' ', 'change these words')) AS word)`;
const NAMES_ON_A_CARD = 3;

interface StartPageProps {
  groups: Group[];
  version: string;
  onGo(address: string): void;
}

function Cards({ groups, onGo }: Omit<StartPageProps, 'version'>): ReactNode {
  return (
    <ul className={styles.cards}>
      {groups.map(({ title, address, entries }) => (
        <li key={address}>
          <PageLink to={address} onGo={onGo}>
            <b>{title}</b>
            <small>{formatCount(entries.length)}</small>
            <code>
              {entries
                .toSorted((a, b) => (b.uses ?? 0) - (a.uses ?? 0) || a.name.length - b.name.length)
                .slice(0, NAMES_ON_A_CARD)
                .map(({ name }) => name)
                .join(', ')}
            </code>
          </PageLink>
        </li>
      ))}
    </ul>
  );
}

export function StartPage({ groups, version, onGo }: StartPageProps): ReactNode {
  const functions = groups.filter((group) => group.holdsFunctions);
  const count = functions.reduce((sum, { entries }) => sum + entries.length, 0);
  return (
    <div className={styles.sheet}>
      <h2>Learn a function by running it</h2>
      <p>
        The {formatCount(count)} functions of ClickHouse {version.split('.', 2).join('.')}, with examples that you can
        change. Search by name, or say what you want to do.
      </p>
      <div className={styles.tasks}>
        {TASKS.map((task) => (
          <PageLink key={task} to={searchAddress(task)} onGo={onGo}>
            <Search />
            {task}
          </PageLink>
        ))}
      </div>
      <LiveExample title="Try it" tabTitle="Example" sql={FIRST_EXAMPLE} printed="" />
      <h3>Functions by category</h3>
      <Cards groups={functions} onGo={onGo} />
      <h3>More of the reference</h3>
      <Cards groups={groups.filter((group) => !group.holdsFunctions)} onGo={onGo} />
    </div>
  );
}
