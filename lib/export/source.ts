/** Where an export's rows come from. */
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import type { TableResult } from '@/lib/result/table-result';
import { classify } from '@/lib/sql/classify';
import type { ExportFormat } from './formats';

/** What a statement ran with. */
export interface RunContext extends Pick<QueryRequest, 'sessionId' | 'params' | 'settings'> {
  engine: Engine;
}

export interface ExportSource extends RunContext {
  sql: string;
  result: TableResult;
}

/** `page`: the rows that are loaded. `engine`: a second run. `none`: only a second run would do, and it may write. */
export function originOf({ sql, result }: ExportSource, format: ExportFormat): 'page' | 'engine' | 'none' {
  if (result.state === 'complete' && format !== 'parquet') return 'page';
  return classify(sql).mayWrite ? 'none' : 'engine';
}
