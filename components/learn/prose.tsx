import { memo, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import styles from './learn.module.css';

const ALLOWED = 'p h2 h3 em strong code pre ul ol li blockquote br'.split(' ');

/** Markdown that may be a stranger's. HTML shows as text, links lose their address, and pictures are dropped. */
export const Prose = memo(function Prose({ markdown }: { markdown: string }): ReactNode {
  return (
    <div className={styles.prose}>
      <Markdown allowedElements={ALLOWED} unwrapDisallowed>
        {markdown}
      </Markdown>
    </div>
  );
});
