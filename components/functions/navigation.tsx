import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import { formatCount } from '@/lib/format';
import { entryAddress, type Group } from '@/lib/reference/browse';
import type { EntryName } from '@/lib/reference/lookup';
import styles from './navigation.module.css';
import { PageLink } from './page-link';

interface NavigationProps {
  groups: Group[];
  open?: Group;
  /** The entry on show, among whose neighbours the list then opens. */
  current?: EntryName;
  onGo(address: string): void;
}

export function Navigation({ groups, open, current, onGo }: NavigationProps): ReactNode {
  const list = useRef<HTMLElement>(null);
  const here = current ? entryAddress(current) : open?.address;
  useEffect(() => {
    const link = list.current!.querySelector<HTMLElement>('[aria-current]');
    const { scrollTop, clientHeight } = list.current!;
    if (!link || (link.offsetTop >= scrollTop && link.offsetTop + link.offsetHeight <= scrollTop + clientHeight))
      return;
    list.current!.scrollTop = link.offsetTop - clientHeight / 3;
  }, [here]);
  const linkTo = (to: string) => ({ to, onGo, 'aria-current': to === here ? ('page' as const) : undefined });

  return (
    <nav ref={list} aria-label="Categories" className={styles.navigation}>
      {groups.map((group, at) => (
        <Fragment key={group.address}>
          {group.holdsFunctions !== groups[at - 1]?.holdsFunctions && (
            <p>{group.holdsFunctions ? 'Functions' : 'More of the reference'}</p>
          )}
          <PageLink className={styles.group} {...linkTo(group.address)}>
            {group.title}
            <small>{formatCount(group.entries.length)}</small>
          </PageLink>
          {current &&
            group === open &&
            group.entries.map((entry) => (
              <PageLink key={entry.name} className={styles.entry} {...linkTo(entryAddress(entry))}>
                {entry.name}
              </PageLink>
            ))}
        </Fragment>
      ))}
    </nav>
  );
}
