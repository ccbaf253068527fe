import { useEffect, useMemo, useState, type FormEvent, type ReactNode } from 'react';
import { currentConnection, storedId } from '@/components/connections/connections';
import { useCatalogVersion } from '@/components/sidebar/catalog';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import { Select, TextField } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { workspace } from '@/components/workspace/workspace';
import { previewSql, SYSTEM_DATABASES } from '@/lib/catalog/model';
import { errorMessage } from '@/lib/engine/errors';
import { formatBytes, plural } from '@/lib/format';
import { importFile } from '@/lib/import/import-file';
import { BadRow, shown, type Fix, type ImportPlan } from '@/lib/import/model';
import { columnProblem, tableNameFor } from '@/lib/import/names';
import { uploadForPreview } from '@/lib/import/parquet';
import { qualified, Staging } from '@/lib/import/staging';
import { DialectFields, Field } from './dialect-fields';
import styles from './import-dialog.module.css';
import { PreviewTable } from './preview-table';
import { QuestionNotice } from './question-notice';
import { useImport } from './use-import';
import { usePlan } from './use-plan';

function describe(file: File, plan: ImportPlan | undefined): string {
  const size = formatBytes(file.size);
  if (!plan) return size;
  const left = plan.format !== 'parquet' && plan.title && ` · Left out above the table: ${shown(plan.title)}`;
  return `${size} · ${plural(plan.columns.length, 'column')}${left || ''}`;
}

function explain(error: unknown): string {
  const isGone = error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name);
  return isGone ? 'The file has changed or moved, or is a folder. Pick it again.' : errorMessage(error);
}

export function ImportDialog({ file, onClose }: { file: File; onClose(): void }): ReactNode {
  // Another window may move the tab to another connection, and an import must end where it began.
  const [connection] = useState(currentConnection);
  const { engine, catalog } = connection;
  const editor = usePlan(engine, file);
  const { plan, editColumn, showRows } = editor;
  const run = useImport();
  const { start } = run;
  const [table, setTable] = useState(() => tableNameFor(file.name));
  const [chosenDatabase, setDatabase] = useState<string>();
  /** The one table that the user has agreed to replace. */
  const [replaced, setReplaced] = useState<string>();

  useCatalogVersion();
  // Another client may have made the table since the schema was read.
  useEffect(() => catalog.invalidate(), [catalog]);
  const listed = catalog.databases().value?.map(({ name }) => name) ?? ['default'];
  const databases = listed.filter((name) => !SYSTEM_DATABASES.includes(name));
  const database =
    chosenDatabase ?? databases.find((name) => name === connection.database()) ?? databases[0] ?? 'default';
  const target = { database, table: table.trim() };
  const exists = catalog.tables(database).value?.some(({ name }) => name === target.table);
  const replace = replaced === qualified(target);

  const error = editor.error ?? run.error;
  const fix = error instanceof BadRow ? error.fix : undefined;
  const problem = plan && columnProblem(plan);
  const remarks = plan && plan.format !== 'parquet' && !error ? plan.remarks : [];
  const isBlocked = !plan || plan.questions.length > 0 || !target.table || (exists && !replace);
  const canImport = !isBlocked && !problem && !editor.isReading && !editor.error && !run.progress;
  // Progress renders the dialog many times a second.
  const preview = useMemo(() => {
    async function upload(): Promise<void> {
      if (plan?.format !== 'parquet') return;
      const rows = await start(({ signal }) =>
        uploadForPreview(engine, file, plan, new Staging(engine, database), signal),
      );
      if (rows) showRows(rows);
    }
    return plan && <PreviewTable plan={plan} onEdit={editColumn} onUpload={upload} />;
  }, [engine, file, plan, database, editColumn, showRows, start]);

  function apply({ column, dialect }: Fix): void {
    if (column) editColumn(column.source, column);
    if (dialect) editor.choose(dialect);
    run.clearError();
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!canImport) return;
    const rows = await start((options) => importFile(engine, file, plan, { ...target, replace }, options));
    if (rows === undefined) return;
    const sql = previewSql({ database, name: target.table });
    workspace.openTab({ title: target.table, sql, connectionId: storedId(connection) });
    onClose();
  }

  return (
    <Dialog
      open
      onOpenChange={() => run.progress || onClose()}
      title={`Import ${file.name}${connection.kind === 'server' ? ` into ${connection.name}` : ''}`}
      description={describe(file, plan)}
      widthPx={980}
    >
      <form onSubmit={submit}>
        {!plan && editor.isReading && (
          <div className={styles.reading}>
            <Spinner /> Reading the file…
          </div>
        )}
        {plan && (
          <fieldset className={styles.form} disabled={Boolean(run.progress)}>
            <div className={styles.target}>
              <Field label="Database">
                {(id) => (
                  <Select id={id} value={database} onChange={(event) => setDatabase(event.target.value)}>
                    {databases.map((name) => (
                      <option key={name}>{name}</option>
                    ))}
                  </Select>
                )}
              </Field>
              <Field label="Table name">
                {(id) => (
                  <TextField id={id} autoFocus value={table} onChange={(event) => setTable(event.target.value)} />
                )}
              </Field>
              {exists && (
                <label className={styles.replace}>
                  <input
                    type="checkbox"
                    checked={replace}
                    onChange={() => setReplaced(replace ? undefined : qualified(target))}
                  />
                  This table already exists. Replace it and its rows
                </label>
              )}
            </div>
            {plan.format !== 'parquet' && <DialectFields plan={plan} given={editor.given} onChoose={editor.choose} />}
            {preview}
          </fieldset>
        )}
        <div className={styles.footer}>
          <div className={styles.notices}>
            {remarks.length > 0 && <Notice tone="info">{remarks.join(' ')}</Notice>}
            {plan?.questions.map((question) => (
              <QuestionNotice key={question.about} question={question} onAnswer={editor.choose} />
            ))}
            {problem && <Notice tone="warning">{problem}</Notice>}
            {error !== undefined && (
              <Notice
                tone="error"
                actions={
                  fix && (
                    <Button size="sm" onClick={() => apply(fix)}>
                      {fix.label}
                    </Button>
                  )
                }
              >
                {explain(error)} {!editor.error && 'Nothing was imported.'}
              </Notice>
            )}
          </div>
          <DialogActions>
            {run.progress && (
              <span className={styles.progress}>
                <progress aria-label="Import progress" value={run.progress.fraction || undefined} />
                {run.progress.rows > 0 ? plural(run.progress.rows, 'row') : 'Sending…'}
              </span>
            )}
            <Button onClick={run.progress ? run.cancel : onClose}>Cancel</Button>
            <Button type="submit" variant="primary" disabled={!canImport}>
              Import
            </Button>
          </DialogActions>
        </div>
      </form>
    </Dialog>
  );
}
