import { useEffect, useState, type ReactNode } from 'react';
import { DocsHostContext, DocsText, type DocsHost } from '@/components/reference/docs-text';
import { SqlText } from '@/components/reference/example-block';
import { siteReference } from '@/lib/reference/reference';

interface SettingDocsProps {
  name: string;
  /** The engine's own text, for a setting that the reference lacks. */
  description: string;
  onOpen: DocsHost['onOpen'];
}

export function SettingDocs({ name, description, onOpen }: SettingDocsProps): ReactNode {
  const [loaded, setLoaded] = useState<{ index?: DocsHost['index']; markdown?: string }>();
  useEffect(() => {
    Promise.all([siteReference.index(), siteReference.docs('setting', { name })]).then(
      ([index, docs]) => setLoaded({ index, markdown: docs?.description }),
      () => setLoaded({}),
    );
  }, [name]);

  if (!loaded?.index) return loaded && <p>{description}</p>;
  const host: DocsHost = {
    index: loaded.index,
    onOpen,
    examples: [],
    renderExample: ({ query }) => <SqlText sql={query} />,
  };
  return (
    <DocsHostContext value={host}>
      <DocsText markdown={loaded.markdown ?? description} />
    </DocsHostContext>
  );
}
