import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { useSitePath } from '@/components/shell/site-link';
import { siteUrl } from '@/lib/site';

/** Moves within this page. Next.js follows the history, and unlike its router this fetches nothing. */
export function visit(address: string): void {
  const url = siteUrl(address.slice(1));
  if (url !== location.href) history.pushState(null, '', url);
}

interface PageLinkProps extends Omit<ComponentProps<'a'>, 'href' | 'onClick'> {
  to: string;
  onGo(address: string): void;
}

export function PageLink({ to, onGo, ...rest }: PageLinkProps): ReactNode {
  const onClick = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onGo(to);
  };
  return <a href={useSitePath(to)} onClick={onClick} {...rest} />;
}
