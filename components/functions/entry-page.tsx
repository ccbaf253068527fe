import { SearchX } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { LiveExample } from '@/components/live/live-example';
import { Playground } from '@/components/live/playground';
import { EntryView } from '@/components/reference/entry-view';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { OWN_EXAMPLES } from '@/lib/examples/own-examples';
import { PLAYGROUNDS } from '@/lib/examples/playgrounds';
import { prepareExample } from '@/lib/examples/prepare';
import { loadEntry, type EntrySource } from '@/lib/language/entry';
import { entryAddress, searchAddress } from '@/lib/reference/browse';
import type { EntryName } from '@/lib/reference/lookup';
import type { Example } from '@/lib/reference/model';
import styles from './functions-page.module.css';
import { Pending, useLoaded } from './loaded';

interface EntryPageProps {
  source: EntrySource;
  wanted: EntryName;
  onGo(address: string): void;
}

export function EntryPage({ source, wanted, onGo }: EntryPageProps): ReactNode {
  const loaded = useLoaded(useCallback(async () => ({ entry: await loadEntry(source, wanted) }), [source, wanted]));
  if (!loaded.value) return <Pending {...loaded} />;
  const { entry } = loaded.value;
  if (!entry) {
    const search = <Button onClick={() => onGo(searchAddress(wanted.name))}>Search for it</Button>;
    return <EmptyState icon={<SearchX />} title={`The reference has no “${wanted.name}”`} actions={search} />;
  }

  const examples = entry.docs?.examples ?? [];
  const renderExample = (example: Example): ReactNode => {
    const at = examples.findIndex(({ query }) => query === example.query);
    const sql = prepareExample(example, examples.slice(0, at));
    return (
      <LiveExample
        title={example.title || 'Example'}
        tabTitle={entry.name}
        sql={sql}
        printed={examples[at]!.response}
      />
    );
  };
  const own = /^(?:function|aggregate)$/.test(entry.kind) && OWN_EXAMPLES.get(entry.docs?.name ?? '');
  const playground = PLAYGROUNDS.find(({ functions }) => functions.includes(entry.name));
  return (
    <div className={styles.entry}>
      <EntryView
        entry={entry}
        index={source.index}
        onOpen={(it) => onGo(entryAddress(it))}
        renderExample={renderExample}
      >
        {playground && <Playground playground={playground} />}
        {own && <LiveExample title="Example by Planhouse" tabTitle={entry.name} sql={own} printed="" />}
      </EntryView>
    </div>
  );
}
