import { Fragment, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { factsOf } from '@/lib/language/docs-markdown';
import { MISSING_NOTE, provenanceOf, type Entry } from '@/lib/language/entry';
import { entryOfType, findEntry } from '@/lib/reference/lookup';
import type { Argument, EntryDocs, EntryKind, ReferenceIndex } from '@/lib/reference/model';
import { DocsHostContext, DocsText, EntryLink, type DocsHost } from './docs-text';
import styles from './entry-view.module.css';
import { SqlText } from './example-block';

interface EntryViewProps extends Omit<DocsHost, 'examples'> {
  entry: Entry;
  /** Shown under the description: something to try, such as a playground. */
  children?: ReactNode;
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Types({ types, index }: { types: string[]; index: ReferenceIndex }): ReactNode {
  return types.map((type, at) => (
    <span key={at} className={styles.type}>
      <EntryLink entry={entryOfType(index, type)}>{type}</EntryLink>
    </span>
  ));
}

function Arguments({ title, items, index }: { title: string; items?: Argument[]; index: ReferenceIndex }): ReactNode {
  if (!items) return null;
  return (
    <Section title={title}>
      <dl className={styles.arguments}>
        {items.map(({ name, description, types }, at) => (
          <Fragment key={at}>
            <dt>
              <b>{name}</b>
              <Types types={types} index={index} />
            </dt>
            <dd>
              <DocsText markdown={description} />
            </dd>
          </Fragment>
        ))}
      </dl>
    </Section>
  );
}

function creditOf({ ownText }: EntryDocs, { engineVersion }: ReferenceIndex): string {
  if (ownText === 'all') return `Written by Planhouse: ClickHouse ${engineVersion} does not document it.`;
  const addition = ownText ? ' Planhouse has added the syntax and what else it left out.' : '';
  return `From the documentation of ClickHouse ${engineVersion}.${addition}`;
}

/** One entry of the reference in full. The caller draws its examples, and follows its links to other entries. */
export function EntryView({ entry, index, onOpen, renderExample, children }: EntryViewProps): ReactNode {
  const { docs, kind } = entry;
  const apart = docs?.partsInProse ? undefined : docs;
  const code = entry.definition ?? entry.syntax;
  const provenance = provenanceOf(entry);
  const relatedKinds: EntryKind[] = [kind, 'function', 'aggregate'];
  const examples = (docs?.partsInProse && docs.examples) || [];
  return (
    <DocsHostContext value={{ index, onOpen, renderExample, examples }}>
      <article key={`${kind}:${entry.name}`} className={styles.entry}>
        <header>
          <h2>{entry.name}</h2>
          <p className={styles.facts}>{factsOf(entry).join(' · ')}</p>
        </header>
        {entry.missing && <Notice tone="warning">{MISSING_NOTE}</Notice>}
        {code && (
          <pre className={styles.syntax}>
            <SqlText sql={code} />
          </pre>
        )}
        {provenance && <p className={styles.facts}>{provenance}</p>}
        {docs && <DocsText markdown={docs.description} />}
        {children}
        {entry.combinators.map(({ name, description }, at) => (
          <Section key={at} title={`With -${name}`}>
            <DocsText markdown={description} />
          </Section>
        ))}
        <Arguments title="Parameters" items={apart?.parameters} index={index} />
        <Arguments title="Arguments" items={apart?.arguments} index={index} />
        {docs?.returns && (
          <Section title={entry.combinators.length > 0 ? `Result of ${docs.name}` : 'Result'}>
            <div className={styles.names}>
              <Types types={docs.returns.types} index={index} />
            </div>
            <DocsText markdown={docs.returns.description} />
          </Section>
        )}
        {apart?.examples && (
          <Section title="Examples">
            {apart.examples.map((example, at) => (
              <Fragment key={at}>{renderExample(example)}</Fragment>
            ))}
          </Section>
        )}
        {docs?.aliases && (
          <Section title="Also written">
            <p className={styles.names}>{[docs.name, ...docs.aliases].filter((it) => it !== entry.name).join(', ')}</p>
          </Section>
        )}
        {docs?.related && (
          <Section title="See also">
            <p className={styles.names}>
              {docs.related.map((name) => (
                <span key={name}>
                  <EntryLink entry={findEntry(index, relatedKinds, name)}>{name}</EntryLink>
                </span>
              ))}
            </p>
          </Section>
        )}
        {docs && <footer>{creditOf(docs, index)}</footer>}
      </article>
    </DocsHostContext>
  );
}
