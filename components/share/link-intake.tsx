import { useEffect, useState, type ReactNode } from 'react';
import { useGoTo } from '@/components/shell/site-link';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { keptLinks } from './kept-links';

let hasTakenLink = false;

/** Whether this page was given a link. */
export function cameWithLink(): boolean {
  return hasTakenLink || isLink(location.href);
}

function isLink(address: string): boolean {
  const fragment = new URL(address).hash.slice(1);
  return fragment !== '' && !document.getElementById(fragment);
}

/** Opens the link in the address bar, on load and whenever it changes, and says why if it cannot. */
export function LinkIntake(): ReactNode {
  const [problem, setProblem] = useState<string>();
  const goTo = useGoTo();
  useEffect(() => {
    const report = (error: unknown): void => setProblem(errorMessage(error));
    const open = (address: string): void => {
      if (!isLink(address)) return;
      hasTakenLink = true;
      // It leaves the address bar at once, so that a reload does not add its tab again.
      if (location.href === address) history.replaceState(history.state, '', location.origin + location.pathname);
      setProblem(undefined);
      import('./open-link').then(({ openLink }) => openLink(address, goTo)).catch(report);
    };
    if (keptLinks().length > 0) import('./open-link').then(({ restoreLinks }) => restoreLinks()).catch(report);
    const first = location.href;
    open(first);
    // The router may rewrite the address before this event arrives, so the event's own is read.
    const onHashChange = ({ newURL }: HashChangeEvent): void => {
      const isOpenAlready = newURL === first && location.href !== first;
      if (!isOpenAlready) open(newURL);
    };
    addEventListener('hashchange', onHashChange);
    return () => removeEventListener('hashchange', onHashChange);
  }, [goTo]);

  if (problem === undefined) return null;
  const dismiss = (
    <Button size="sm" onClick={() => setProblem(undefined)}>
      Dismiss
    </Button>
  );
  return (
    <Notice tone="error" actions={dismiss}>
      {problem}
    </Notice>
  );
}
