/** Going from page to page, wherever the site is served from. Paths are written as at the root: `/plan/`. */
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useCallback, type ComponentProps, type ReactNode } from 'react';
import { usePageFact } from '@/components/ui/use-page-fact';
import { siteRoot } from '@/lib/site';

export function useSitePath(path: string): string {
  return usePageFact(siteRoot, '/') + path.slice(1);
}

/** Opens a page without a reload, so that sessions and the in-browser engine last. */
export function useGoTo(): (path: string) => void {
  const router = useRouter();
  return useCallback((path) => router.push(siteRoot() + path.slice(1)), [router]);
}

export function SiteLink({ href, ...rest }: ComponentProps<'a'> & { href: string }): ReactNode {
  return <Link href={useSitePath(href)} prefetch={false} {...rest} />;
}
