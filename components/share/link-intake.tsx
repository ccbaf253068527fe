import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import { keptLinks } from './kept-links';

let hasTakenLink = false;

/** Whether this page was given a link. */
export function cameWithLink(): boolean {
  return hasTakenLink || addressHasLink();
}

function addressHasLink(): boolean {
  return location.hash.length > 1 && !document.getElementById(location.hash.slice(1));
}

/** Taken at once, so that a link is opened one time only, and a reload does not add its tab again. */
function takeAddress(): string | undefined {
  if (!addressHasLink()) return undefined;
  hasTakenLink = true;
  const { href, origin, pathname } = location;
  history.replaceState(history.state, '', origin + pathname);
  return href;
}

/** Opens the link in the address bar, on load and whenever it changes, and says why if it cannot. */
export function LinkIntake(): ReactNode {
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    const report = (error: unknown): void => setProblem(errorMessage(error));
    const open = (): void => {
      const address = takeAddress();
      if (address === undefined) return;
      setProblem(undefined);
      import('./open-link').then(({ openLink }) => openLink(address)).catch(report);
    };
    if (keptLinks().length > 0) import('./open-link').then(({ restoreLinks }) => restoreLinks()).catch(report);
    open();
    addEventListener('hashchange', open);
    return () => removeEventListener('hashchange', open);
  }, []);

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
