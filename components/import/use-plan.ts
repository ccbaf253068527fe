import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Engine } from '@/lib/engine/engine';
import { inspect } from '@/lib/import/inspect';
import type { Column, Dialect, ImportPlan, Row } from '@/lib/import/model';

export interface PlanEditor {
  /** With the user's edits. It stays while the file is read again, and if that fails, so that it can be undone. */
  plan?: ImportPlan;
  error?: unknown;
  isReading: boolean;
  /** What the user has chosen, as against what was detected. */
  given: Partial<Dialect>;
  choose(dialect: Partial<Dialect>): void;
  editColumn(source: Column['source'], edit: Partial<Column>): void;
  showRows(rows: Row[]): void;
}

type Edits = ReadonlyMap<Column['source'], Partial<Column>>;

function withEdits(plan: ImportPlan, edits: Edits): ImportPlan {
  const isNew = ({ source, name, type }: Partial<Column>): boolean =>
    source !== undefined &&
    name !== undefined &&
    type !== undefined &&
    !plan.columns.some((it) => it.source === source);
  const added = [...edits.values()].filter(isNew) as Column[];
  return {
    ...plan,
    columns: [...plan.columns.map((column) => ({ ...column, ...edits.get(column.source) })), ...added],
  };
}

export function usePlan(engine: Engine, file: File): PlanEditor {
  const [given, setGiven] = useState<Partial<Dialect>>({});
  const [edits, setEdits] = useState<Edits>(new Map());
  const [read, setRead] = useState<{ given?: Partial<Dialect>; plan?: ImportPlan; error?: unknown }>({});

  useEffect(() => {
    let isCurrent = true;
    inspect(engine, file, given).then(
      (plan) => isCurrent && setRead({ given, plan }),
      (error: unknown) => isCurrent && setRead(({ plan }) => ({ given, plan, error })),
    );
    return () => void (isCurrent = false);
  }, [engine, file, given]);

  return {
    plan: useMemo(() => read.plan && withEdits(read.plan, edits), [read.plan, edits]),
    error: read.error,
    isReading: read.given !== given,
    given,
    showRows: useCallback(
      (rows) => setRead((old) => ({ ...old, plan: { ...old.plan!, rows, needsUpload: false } })),
      [],
    ),
    choose(dialect) {
      // These make other columns, which the edits were not meant for.
      if ('delimiter' in dialect || 'rowsKey' in dialect) setEdits(new Map());
      setGiven({ ...given, ...dialect });
    },
    editColumn: useCallback(
      (source, edit) => setEdits((old) => new Map(old).set(source, { ...old.get(source), ...edit })),
      [],
    ),
  };
}
