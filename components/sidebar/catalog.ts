import { useSyncExternalStore } from 'react';
import { engine } from '@/components/shell/connection';
import { createCatalog } from '@/lib/catalog/catalog';

/** The page's one catalog. */
export const catalog = createCatalog(engine);

/** Renders again when the catalog changes. Undefined while prerendering, when the catalog must not be read. */
export function useCatalogVersion(): number | undefined {
  return useSyncExternalStore(catalog.subscribe, catalog.version, () => undefined);
}
