/** The reference's Markdown. Raw HTML shows as text and pictures are dropped, so nothing in it loads or runs. */
import { createContext, use, type ComponentProps, type ReactNode } from 'react';
import Markdown, { type Components, type ExtraProps } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { entryOfLink, type EntryName } from '@/lib/reference/lookup';
import type { Example, ReferenceIndex } from '@/lib/reference/model';
import styles from './entry-view.module.css';
import { SqlText } from './example-block';

export interface DocsHost {
  index: ReferenceIndex;
  /** Called for a link to another entry. */
  onOpen(entry: EntryName): void;
  renderExample(example: Example): ReactNode;
  /** The examples that stand in the text itself. */
  examples: Example[];
}

export const DocsHostContext = createContext<DocsHost | undefined>(undefined);

type Node = NonNullable<ExtraProps['node']>['children'][number];

function textOf(node: Node | undefined): string {
  if (node?.type === 'text') return node.value;
  return node?.type === 'element' ? node.children.map(textOf).join('') : '';
}

/** Plain text if there is no entry to lead to. */
export function EntryLink({ entry, children }: { entry: EntryName | undefined; children: ReactNode }): ReactNode {
  const { onOpen } = use(DocsHostContext)!;
  if (!entry) return children;
  return (
    <button type="button" role="link" className={styles.link} onClick={() => onOpen(entry)}>
      {children}
    </button>
  );
}

function Link({ href = '', node, children }: ComponentProps<'a'> & ExtraProps): ReactNode {
  const entry = entryOfLink(use(DocsHostContext)!.index, href, textOf(node));
  if (entry || !/^https?:/.test(href)) return <EntryLink entry={entry}>{children}</EntryLink>;
  return (
    <a href={href} target="_blank" rel="noreferrer" className={styles.link}>
      {children}
    </a>
  );
}

function CodeBlock({ node }: ExtraProps): ReactNode {
  const { examples, renderExample } = use(DocsHostContext)!;
  const [code] = node!.children;
  const text = textOf(code).trimEnd();
  const example = examples.find(({ query }) => query === text.trim());
  // The text around it gives its title and its answer.
  if (example) return renderExample({ query: example.query, title: '', response: '' });
  const isSql = code?.type === 'element' && String(code.properties.className) === 'language-sql';
  return (
    <pre tabIndex={0} className={styles.code}>
      {isSql ? <SqlText sql={text} /> : text}
    </pre>
  );
}

function Table({ children }: ComponentProps<'table'>): ReactNode {
  return (
    <div className={styles.table} tabIndex={0}>
      <table>{children}</table>
    </div>
  );
}

const COMPONENTS: Components = { a: Link, pre: CodeBlock, table: Table, h1: 'h3', h2: 'h3', h3: 'h4', h5: 'h4' };

export function DocsText({ markdown }: { markdown: string }): ReactNode {
  return (
    <div className={styles.prose}>
      <Markdown remarkPlugins={[remarkGfm]} components={COMPONENTS} disallowedElements={['img']}>
        {markdown}
      </Markdown>
    </div>
  );
}
