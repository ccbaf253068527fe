import { useMemo, useState, type ReactNode } from 'react';
import { storedId, useConnection } from '@/components/connections/connections';
import { Notice } from '@/components/ui/notice';
import { useWorkspace } from '@/components/workspace/workspace';
import type { Problem } from '@/lib/system/problems';
import type { Scope, Section } from '@/lib/system/views/model';
import { SectionTable } from './section-table';

/** A section of the query log, answered from what was run in this browser. `problem` is why. */
export function HistoryStandIn({
  section,
  scope,
  problem,
}: {
  section: Section;
  scope: Scope;
  problem: Problem;
}): ReactNode {
  const history = useWorkspace((state) => state.history);
  const [nowMs] = useState(Date.now);
  const connectionId = storedId(useConnection());
  const { title, draw, empty, fromHistory } = section;
  const sinceMs = nowMs - scope.windowSeconds * 1000;
  const data = useMemo(
    () => fromHistory?.(history.filter((entry) => entry.connectionId === connectionId && entry.startedAt >= sinceMs)),
    [fromHistory, history, connectionId, sinceMs],
  );
  return (
    <>
      <Notice tone="info">
        <strong>From this workspace’s history:</strong> only what you ran on this connection, timed by the browser.{' '}
        {problem.summary} {problem.kind === 'grant' && problem.remedy}
      </Notice>
      {data && draw.as === 'table' && <SectionTable {...{ title, draw, data, empty }} />}
    </>
  );
}
