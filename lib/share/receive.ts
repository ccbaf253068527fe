/** From a link's content to what its recipient is shown. Nothing here can reach an engine. */
import { errorMessage } from '@/lib/engine/errors';
import type { Comparison } from '@/lib/plan/compare/comparison';
import type { Plan } from '@/lib/plan/model';
import { parametersFor } from '@/lib/sql/parameters';
import type { LinkContent, StoredSnapshot } from './content';
import { LinkError } from './link-error';
import { isSettingName, onlySettings } from './setting-names';
import { restorePlan } from './snapshot-plan';
import { restoreRows, type Rows } from './snapshot-rows';

export interface Snapshot extends Pick<StoredSnapshot, 'takenAt' | 'engineVersion'> {
  rows?: Rows & { rowCount: number };
  plan?: Plan;
  comparison?: Comparison;
}

export interface Received extends Pick<LinkContent, 'chart' | 'renderings'> {
  tab: { sql: string; title?: string; params: Record<string, string>; settings: Record<string, string> };
  view: NonNullable<LinkContent['view']>;
  snapshot?: Snapshot;
  /** What was left out, a sentence each. */
  problems: string[];
}

/** Throws for a snapshot that is malformed or too large to draw. */
export function restoreSnapshot({ rows, plan, comparison, ...label }: StoredSnapshot): Snapshot {
  return {
    ...label,
    rows: rows && { sql: rows.sql, result: restoreRows(rows), rowCount: rows.rowCount, isPartial: rows.isPartial },
    plan: plan && restorePlan(plan),
    comparison: comparison && {
      before: { sql: comparison.before.sql, plan: restorePlan(comparison.before.plan) },
      after: { sql: comparison.after.sql, plan: restorePlan(comparison.after.plan) },
      measurement: comparison.measurement,
    },
  };
}

/** The sender's view, unless only another has something to show. */
function viewFor(wanted: Received['view'], snapshot?: Snapshot): Received['view'] {
  if (!snapshot) return wanted;
  const hasPlan = snapshot.plan ?? snapshot.comparison;
  if (wanted === 'result' || wanted === 'chart') return snapshot.rows || !hasPlan ? wanted : 'plan';
  return hasPlan ? 'plan' : 'result';
}

export function receiveLink(content: LinkContent): Received {
  const { sql, title, params, settings = {}, view = 'result', chart, renderings } = content;
  if (sql === undefined) throw new LinkError('foreign', 'It holds no query, and may be meant for another page.');
  const problems: string[] = [];
  const refused = Object.keys(settings).filter((name) => !isSettingName(name));
  if (refused.length > 0) problems.push(`Left out, since they are not settings: ${refused.join(', ').slice(0, 200)}.`);
  let snapshot: Snapshot | undefined;
  try {
    snapshot = content.snapshot && restoreSnapshot(content.snapshot);
  } catch (error) {
    problems.push(`The link’s snapshot cannot be shown. ${errorMessage(error)}`);
  }
  const tab = { sql, title, params: parametersFor(sql, params), settings: onlySettings(settings) };
  return { tab, view: viewFor(view, snapshot), chart, renderings, snapshot, problems };
}
