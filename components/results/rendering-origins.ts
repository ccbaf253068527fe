import { useMemo, useState } from 'react';
import { sessionState } from '@/components/editor/sessions';
import { catalog, useCatalogVersion } from '@/components/sidebar/catalog';
import { workspace } from '@/components/workspace/workspace';
import type { Origin } from '@/lib/result/origin';
import { shapeOf } from '@/lib/result/pick-renderings';
import { traceColumns, type Tables } from '@/lib/result/provenance';
import type { TableResult } from '@/lib/result/table-result';
import type { Lookup } from '@/lib/catalog/catalog';

type Origins = (Origin | undefined)[];

const CREATES_VIEW = /^CREATE (?:MATERIALIZED )?VIEW /;

/** A view may be redefined later, but a result keeps the origins that held when it was made. */
const settled = new WeakMap<TableResult, Origins>();

function trace(result: TableResult, sql: string, currentDatabase: string): Origins {
  if (!result.columns.some(({ type }) => ['string', 'triples'].includes(shapeOf(type)))) return [];
  let isWaiting = false;
  const read = <Value>({ value, loading }: Lookup<Value>): Value | undefined => {
    isWaiting ||= loading;
    return loading ? undefined : value;
  };
  const tables: Tables = {
    viewSql(database = currentDatabase, name, isCalled) {
      const listed = read(catalog.tables(database));
      const table = listed?.find((other) => other.name === name);
      // Another client may have made the view since the list was read.
      const mayBeView = table ? table.engine.endsWith('View') : listed && !isCalled;
      const definition = mayBeView ? read(catalog.definition(database, name)) : undefined;
      return definition && CREATES_VIEW.test(definition) ? definition : undefined;
    },
    columnNames: (database = currentDatabase, name) =>
      read(catalog.columns(database, name))?.map((column) => column.name),
  };
  const origins = traceColumns(
    sql,
    result.columns.map(({ name }) => name),
    tables,
  );
  if (!isWaiting) settled.set(result, origins);
  return origins;
}

/** What the statement tells of each column. The text of a view is fetched from the catalog, and comes later. */
export function useOrigins(result: TableResult, sql: string): Origins {
  const [database] = useState(() => sessionState(workspace.getState().activeTabId).database);
  const version = useCatalogVersion();
  const { columns } = result;
  return useMemo(
    () => (version === undefined || columns.length === 0 ? [] : (settled.get(result) ?? trace(result, sql, database))),
    [result, columns, sql, database, version],
  );
}
