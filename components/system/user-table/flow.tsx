import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { SiteLink } from '@/components/shell/site-link';
import { tableAddress } from '@/lib/system/address';
import type { TableRef } from '@/lib/system/definition';
import { readNeighbours, type Neighbour } from '@/lib/system/user-table';
import { ProblemNote } from '../problem-note';
import { useLoad } from '../use-query';
import { Section, Waiting } from './sections';
import styles from './user-table.module.css';

function TableLink({ database, name }: TableRef): ReactNode {
  return (
    <SiteLink href={tableAddress(database, name)} title={`${database}.${name}`}>
      {name.startsWith('.inner') ? 'its inner table' : `${database}.${name}`}
    </SiteLink>
  );
}

function Side({ label, word, neighbours }: { label: string; word: string; neighbours: Neighbour[] }): ReactNode {
  return (
    <div role="group" aria-label={label} className={styles.side}>
      <h3>{label}</h3>
      {neighbours.map((neighbour, index) => (
        <div key={index} className={styles.node}>
          <TableLink {...neighbour} />
          <small>
            {neighbour.engine}
            {neighbour.beyond.map((table, at) => (
              <span key={at}>
                {at === 0 ? ` ${word} ` : ', '}
                <TableLink {...table} />
              </span>
            ))}
          </small>
        </div>
      ))}
      {neighbours.length === 0 && <small>No view</small>}
    </div>
  );
}

/** The views that feed or read a table; for a view, also the tables that it reads and writes. */
export function Flow({ table, engine }: { table: TableRef; engine: string }): ReactNode {
  const { data, problem, refresh } = useLoad(JSON.stringify(table), (reader, signal) =>
    readNeighbours(reader, table, signal),
  );
  const isAlone = data && data.inputs.length + data.outputs.length === 0;
  return (
    <Section title="Data flow">
      {problem && <ProblemNote problem={problem} onRetry={refresh} />}
      {!data && !problem && <Waiting />}
      {isAlone && <p className={styles.note}>No view feeds or reads this table.</p>}
      {data && !isAlone && (
        <div className={styles.flow}>
          <Side label="Fed by" word="from" neighbours={data.inputs} />
          <ArrowRight />
          <div className={styles.self}>
            {table.name}
            <small>{engine}</small>
          </div>
          <ArrowRight />
          <Side label="Feeds" word="into" neighbours={data.outputs} />
        </div>
      )}
    </Section>
  );
}
