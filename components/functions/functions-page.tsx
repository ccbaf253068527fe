'use client';

import { SearchX } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import {
  Suspense,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { BrowserEngineNotice } from '@/components/browser-engine/engine-notice';
import { loadTextSearch } from '@/components/reference/use-text-search';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { SearchField } from '@/components/ui/field';
import type { EntrySource } from '@/lib/language/entry';
import { searchReference } from '@/lib/language/entry-search';
import { functionTable } from '@/lib/language/functions';
import { entryAddress, entryNamed, groupAt, groupsOf, searchAddress } from '@/lib/reference/browse';
import { findEntry } from '@/lib/reference/lookup';
import { siteReference } from '@/lib/reference/reference';
import { GroupList, SearchList } from './entry-list';
import { EntryPage } from './entry-page';
import styles from './functions-page.module.css';
import { Pending, useLoaded } from './loaded';
import { Navigation } from './navigation';
import { PageLink, visit } from './page-link';
import { StartPage } from './start-page';

/** The reference alone: this page asks no engine what it has. */
async function loadSource(): Promise<EntrySource> {
  const index = await siteReference.index();
  return { reference: siteReference, index, functions: functionTable(index, undefined) };
}

function Frame({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className={styles.page}>
      <div className={styles.side} />
      <div className={styles.content}>
        <div className={styles.bar} />
        {children}
      </div>
    </div>
  );
}

export function FunctionsPage(): ReactNode {
  const source = useLoaded(loadSource);
  const pending = (
    <Frame>
      <Pending {...source} />
    </Frame>
  );
  return <Suspense fallback={pending}>{source.value ? <Page source={source.value} /> : pending}</Suspense>;
}

function Page({ source }: { source: EntrySource }): ReactNode {
  const params = useSearchParams();
  const here = params.toString();
  const [name, kind, category] = [params.get('name'), params.get('kind'), params.get('category')];
  // A search enters the history when it is left, not with every letter.
  const [typed, setTyped] = useState<{ at: string; text: string }>();
  if (typed && typed.at !== here) setTyped(undefined);
  const text = typed?.text ?? params.get('q') ?? '';
  const search = useDeferredValue(text).trim();
  const body = useRef<HTMLDivElement>(null);

  const groups = useMemo(() => groupsOf(source.index), [source]);
  const wanted = useMemo(() => (name ? entryNamed(source.index, name, kind) : undefined), [source, name, kind]);
  const listed = wanted && findEntry(source.index, [wanted.kind], wanted.name);
  const current = listed && { kind: listed.kind, name: listed.aliasOf ?? listed.name };
  const group = wanted
    ? groups.find(({ entries }) => entries.some((it) => it.kind === current?.kind && it.name === current.name))
    : groupAt(groups, category, kind);

  useEffect(() => {
    body.current!.scrollTop = 0;
    // The link that led here may be gone, and the focus with it.
    if (document.activeElement === document.body) body.current!.focus();
  }, [here, search]);

  const go = (address: string): void => {
    if (typed?.text.trim()) visit(searchAddress(typed.text));
    visit(address);
    if (address === `/functions/${here && '?'}${here}`) setTyped(undefined);
  };
  const onSearchKey = async (event: KeyboardEvent): Promise<void> => {
    if (event.key === 'ArrowDown') {
      event.preventDefault();
      body.current!.querySelector('a')?.focus();
    } else if (event.key === 'Enter' && text.trim()) {
      const [best] = searchReference(source, await loadTextSearch(), text);
      if (best) go(entryAddress(best));
    }
  };

  const content = (): ReactNode => {
    if (search && text) return <SearchList source={source} text={search} onGo={go} />;
    if (wanted) return <EntryPage source={source} wanted={wanted} onGo={go} />;
    if (group) return <GroupList group={group} onGo={go} />;
    if (!category && !kind) return <StartPage groups={groups} version={source.index.engineVersion} onGo={go} />;
    return <EmptyState icon={<SearchX />} title={`The reference has no group “${category ?? kind}”`} />;
  };

  return (
    <div className={styles.page}>
      <div className={styles.side}>
        <Navigation groups={groups} open={group} current={current} onGo={go} />
      </div>
      <div className={styles.content}>
        <header className={styles.bar}>
          <nav aria-label="Breadcrumb" className={styles.crumbs}>
            <h1>
              <PageLink to="/functions/" onGo={go}>
                Functions
              </PageLink>
            </h1>
            {group && !text && (
              <PageLink to={group.address} onGo={go}>
                {group.title}
              </PageLink>
            )}
          </nav>
          <SearchField
            label="Search by name or task"
            className={styles.search}
            value={text}
            onFocus={() => void loadTextSearch()}
            onChange={({ target }) => setTyped({ at: here, text: target.value })}
            onKeyDown={onSearchKey}
          />
        </header>
        <BrowserEngineNotice />
        <div ref={body} className={styles.body} tabIndex={0} role="group" aria-label="Reference page">
          <ErrorBoundary key={wanted ? 'entry' : here}>{content()}</ErrorBoundary>
        </div>
      </div>
    </div>
  );
}
