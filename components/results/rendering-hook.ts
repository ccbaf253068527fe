import { useEffect, useMemo, useState } from 'react';
import { columnsToMeasure, gatherFacts, measureBars, planRenderings } from '@/lib/result/pick-renderings';
import type { Rendering } from '@/lib/result/rendering';
import type { RenderingChoices } from '@/lib/result/rendering-choices';
import type { TableResult } from '@/lib/result/table-result';
import { runSliced } from '@/lib/slices';
import { useOrigins } from './rendering-origins';

const NO_CHOICES: RenderingChoices = {};

/** Where the query does not tell a bar column's width, the longest of all its loaded bars sets the scale. */
function useLongestBars(result: TableResult, columnList: string): Record<number, number> | undefined {
  const [measured, setMeasured] = useState<{ result: TableResult; longest: Record<number, number> }>();
  const isLoading = result.state === 'loading';
  useEffect(() => {
    if (isLoading || !columnList) return;
    const stop = new AbortController();
    const measure = async (): Promise<void> => {
      const longest: Record<number, number> = {};
      for (const column of columnList.split(',').map(Number)) {
        longest[column] = await runSliced(measureBars(result, column), { signal: stop.signal });
      }
      setMeasured({ result, longest });
    };
    measure().catch((error: unknown) => {
      if (!stop.signal.aborted) throw error;
    });
    return () => stop.abort();
  }, [result, columnList, isLoading]);
  return measured?.result === result ? measured.longest : undefined;
}

/** How to draw each column, for `CellValue`. The caller renders again as rows arrive. `raw` turns every rendering off. */
export function useRenderings(
  result: TableResult,
  sql: string,
  choices: RenderingChoices = NO_CHOICES,
  raw: boolean = false,
): Rendering[] {
  const origins = useOrigins(result, sql);
  const stage = result.state !== 'loading' ? 'ended' : result.rowCount > 0 ? 'rows' : 'header';
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the result grows in place, and is sampled once a stage
  const facts = useMemo(() => gatherFacts(result, origins), [result, origins, stage]);
  const sampled = useMemo(() => planRenderings(result, facts, { choices, raw }), [result, facts, choices, raw]);
  const longestBars = useLongestBars(result, columnsToMeasure(facts, sampled).join());
  return useMemo(
    () => (longestBars ? planRenderings(result, facts, { choices, raw, longestBars }) : sampled),
    [result, facts, choices, raw, longestBars, sampled],
  );
}
