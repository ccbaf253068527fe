import { useSyncExternalStore } from 'react';

const neverChanges = () => () => {};

/** Something that only the browser knows, and that holds for the life of the page. */
export function usePageFact<Fact>(read: () => Fact, whilePrerendering: Fact): Fact {
  return useSyncExternalStore(neverChanges, read, () => whilePrerendering);
}
