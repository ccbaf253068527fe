import { useGoTo } from '@/components/shell/site-link';
import { useConnection } from '@/components/connections/connections';
import { workspace } from '@/components/workspace/workspace';
import { quoteIdentifier } from '@/lib/sql/quote';
import { splitStatements } from '@/lib/sql/statements';
import { selectForView } from '@/lib/system/views/read';

/** Gives a function that opens a query in a new tab, on its Plan view. The query itself is not run. */
export function useOpenPlan(): (sql: string, database?: string | null) => Promise<void> {
  const { engine } = useConnection();
  const goTo = useGoTo();
  return async (sql, database) => {
    const [{ run, showView }, current] = await Promise.all([
      import('@/components/workbench/actions'),
      // If this fails, so will the plan, which then says why.
      selectForView(engine, 'SELECT currentDatabase() AS name').catch(() => undefined),
      workspace.load(),
    ]);
    const tabId = workspace.openTab({ sql });
    // The query's table names mean what they meant in the database that it ran in.
    if (database && current && database !== current.rows[0]?.name)
      await run(tabId, splitStatements(`USE ${quoteIdentifier(database)}`));
    showView(tabId, 'plan', splitStatements(sql)[0]?.sql);
    goTo('/');
  };
}
