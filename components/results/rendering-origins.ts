import { useMemo } from 'react';
import { DEFAULT_BAR_CHARACTERS } from '@/lib/result/bar';
import { findColumnCalls } from '@/lib/result/column-calls';
import type { Origin } from '@/lib/result/origin';
import { chooseRendering } from '@/lib/result/rendering';
import type { TableResult } from '@/lib/result/table-result';

/** What the statement tells of each column. */
export function useOrigins({ columns }: TableResult, sql: string): (Origin | undefined)[] {
  return useMemo(
    () =>
      findColumnCalls(sql, columns).map((call): Origin | undefined => {
        if (call?.name === 'bar')
          return { kind: 'bar', characters: call.args.length > 3 ? call.args[3] : DEFAULT_BAR_CHARACTERS };
        const rendering = chooseRendering('Tuple', call, []);
        return rendering.kind === 'color' && rendering.encoding.space !== 'hex'
          ? { kind: 'color', encoding: rendering.encoding }
          : undefined;
      }),
    [columns, sql],
  );
}
