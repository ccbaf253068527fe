import type { Engine } from '@/lib/engine/engine';
import { HttpEngine } from '@/lib/engine/http-engine';
import { siteUrl } from '@/lib/site';

/** The engine that this page talks to. */
export const engine: Engine = new HttpEngine({
  url: () => siteUrl('clickhouse/'),
  unreachableRemedy: 'Check that Planhouse is still running, then run the query again.',
});
