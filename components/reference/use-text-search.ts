import type { AsPlainObject } from 'minisearch';
import { useEffect, useState } from 'react';
import { readSiteFile } from '@/lib/reference/reference';
import { openTextSearch, TEXT_INDEX_PATH, type TextSearch } from '@/lib/reference/text-search';

let loading: Promise<TextSearch | undefined> | undefined;
let loaded: TextSearch | undefined;

/** Undefined if the index cannot be fetched, which the next call tries again. Search by name works without it. */
export function loadTextSearch(): Promise<TextSearch | undefined> {
  return (loading ??= readSiteFile(TEXT_INDEX_PATH).then(
    (stored) => (loaded = openTextSearch(stored as AsPlainObject)),
    () => (loading = undefined),
  ));
}

export function useTextSearch(): { texts?: TextSearch; isLoading: boolean } {
  const [state, setState] = useState({ texts: loaded, isLoading: !loaded });
  useEffect(() => void loadTextSearch().then((texts) => setState({ texts, isLoading: false })), []);
  return state;
}
