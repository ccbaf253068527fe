import { ArrowLeft, SearchX, SquarePlus, TriangleAlert, X } from 'lucide-react';
import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { catalog } from '@/components/sidebar/catalog';
import { Button, IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField } from '@/components/ui/field';
import { Spinner } from '@/components/ui/spinner';
import { workspace } from '@/components/workspace/workspace';
import { errorMessage } from '@/lib/engine/errors';
import { loadEntry, type Entry, type EntrySource } from '@/lib/language/entry';
import { searchReference } from '@/lib/language/entry-search';
import { entrySource } from './entry-source';
import { EntryView } from './entry-view';
import { ExampleBlock } from './example-block';
import { goBack, showReference, usePanel, type PanelPage } from './panel-state';
import styles from './reference-panel.module.css';
import { SearchResults } from './search-results';
import { loadTextSearch } from './use-text-search';

interface Loaded {
  page: PanelPage;
  source?: EntrySource;
  entry?: Entry;
  error?: string;
}

/** The last page that has loaded stays on show until the next one has. */
function useLoaded(page: PanelPage | undefined): Loaded | undefined {
  const [loaded, setLoaded] = useState<Loaded>();
  const catalogVersion = useSyncExternalStore(catalog.subscribe, catalog.version);
  useEffect(() => {
    if (!page) return;
    let isCurrent = true;
    void entrySource()
      .then(async (source) => ({ page, source, entry: 'search' in page ? undefined : await loadEntry(source, page) }))
      .catch((error: unknown) => ({ page, error: errorMessage(error) }))
      .then((outcome) => isCurrent && setLoaded(outcome));
    return () => void (isCurrent = false);
  }, [page, catalogVersion]);
  return loaded;
}

function Page({ page, source, entry, error }: Loaded): ReactNode {
  if (!source) {
    const retry = <Button onClick={() => showReference({ ...page })}>Try again</Button>;
    return (
      <div role="alert" className={styles.fill}>
        <EmptyState icon={<TriangleAlert />} title="The reference could not be loaded" actions={retry}>
          {error}
        </EmptyState>
      </div>
    );
  }
  if ('search' in page) return <SearchResults source={source} text={page.search} onOpen={showReference} />;
  if (!entry) return <EmptyState icon={<SearchX />} title={`The reference has no ${page.name}`} />;
  return (
    <EntryView
      entry={entry}
      index={source.index}
      onOpen={showReference}
      renderExample={(example) => (
        <ExampleBlock example={example}>
          <IconButton
            size="sm"
            label="Open in a new tab"
            onClick={() => workspace.openTab({ title: entry.name, sql: example.query })}
          >
            <SquarePlus />
          </IconButton>
        </ExampleBlock>
      )}
    />
  );
}

export function ReferencePanel({ onClose }: { onClose(): void }): ReactNode {
  const { pages, visits } = usePanel();
  const page = pages.at(-1);
  const search = page && 'search' in page ? page.search : undefined;
  const loaded = useLoaded(page);
  const field = useRef<HTMLInputElement>(null);
  const body = useRef<HTMLDivElement>(null);

  const isSearch = search !== undefined;
  useEffect(() => {
    (isSearch ? field : body).current?.focus();
  }, [isSearch, visits]);
  const shownPage = loaded?.page;
  useEffect(() => {
    body.current!.scrollTop = 0;
  }, [shownPage]);

  const openBest = async (text: string): Promise<void> => {
    const [best] = await entrySource().then(
      async (source) => searchReference(source, await loadTextSearch(), text),
      () => [],
    );
    if (best) showReference(best);
  };

  return (
    <>
      <div className={styles.bar}>
        <IconButton label="Back" disabled={pages.length < 2} onClick={goBack}>
          <ArrowLeft />
        </IconButton>
        <SearchField
          ref={field}
          label="Search the reference"
          className={styles.search}
          value={search ?? ''}
          onChange={(event) => showReference({ search: event.target.value })}
          onKeyDown={(event) => {
            if (event.key === 'Enter' && search) void openBest(search);
            if (event.key !== 'ArrowDown') return;
            event.preventDefault();
            body.current?.querySelector('button')?.focus();
          }}
        />
        <IconButton label="Close the reference" shortcut="Esc" onClick={onClose}>
          <X />
        </IconButton>
      </div>
      <div ref={body} className={styles.body} tabIndex={0} role="group" aria-label="Reference page">
        {loaded ? <Page {...loaded} /> : <EmptyState icon={<Spinner />} title="Loading the reference…" />}
      </div>
    </>
  );
}
