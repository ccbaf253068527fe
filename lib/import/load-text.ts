/** Streams a text file into a table: checks each value, and sends the rows as TSV in batches. */
import { selectText } from '@/lib/engine/select';
import { inferType } from './infer-types';
import { BadRow, shown, textOf, type Cell, type ImportEngine, type LoadOptions, type Row } from './model';
import type { TextPlan } from './model';
import { readText } from './read-text';
import { aligner, splitterFor } from './rows';
import type { Staging } from './staging';
import { valueType } from './value-types';

/** Each batch is a part of the table. One is on its way while the next is read. */
const BATCH_BYTES = 8 * 1024 * 1024;

function misfit(plan: TextPlan, at: number, cell: Cell, line: number, why: string): BadRow {
  const column = plan.columns[at]!;
  const isPartial = column.type.includes('Nullable');
  const cells = [...plan.rows.map((row) => row.cells[at] ?? null), cell];
  const inferred = inferType(cells, { spelling: plan.dialect, isJson: plan.format === 'json', isPartial });
  const type = inferred === column.type ? 'Nullable(String)' : inferred;
  const value = `${shown(textOf(cell) ?? 'NULL')} in column ${shown(column.name)} (${column.type})`;
  const fix = { label: `Change to ${type}`, column: { ...column, type } };
  return new BadRow(line, `${value} ${why}. Correct the value, or change the type to ${type}.`, fix);
}

export async function loadText(
  engine: ImportEngine,
  file: Blob,
  plan: TextPlan,
  staging: Staging,
  { signal, onProgress }: LoadOptions,
): Promise<{ table: string; rows: number }> {
  const types = plan.columns.map(({ type }) => valueType(type)!);
  const table = await staging.create(plan.columns.map((column, at) => ({ ...column, type: types[at]!.sql })));
  const split = splitterFor(plan);
  const align = aligner(plan, plan.columns);
  let isHeaderNext = plan.format === 'delimited' && plan.dialect.hasHeader;
  let [rows, tsv, batchBytes] = [0, '', 0];
  let batch: Uint8Array<ArrayBuffer>[] = [];
  let sending: Promise<unknown> = Promise.resolve();

  const addRow = (row: Row): void => {
    if (isHeaderNext) return void (isHeaderNext = false);
    const fields = align(row).map((cell, at) => {
      const field = types[at]!.write(cell, plan.dialect);
      if (typeof field !== 'string') throw misfit(plan, at, cell, row.line, field.why);
      return field;
    });
    tsv += `${fields.join('\t')}\n`;
    rows++;
  };
  // The names keep the engine from taking a first row that equals them for a header.
  const names = `${plan.columns.map(({ name }) => valueType('String')!.write(name, {})).join('\t')}\n`;

  try {
    for await (const { text, isLast, bytesRead } of readText(file, plan.dialect.encoding)) {
      signal?.throwIfAborted();
      split(text, isLast, addRow);
      batch.push(new TextEncoder().encode(tsv));
      batchBytes += batch.at(-1)!.length;
      tsv = '';
      if (batchBytes >= BATCH_BYTES || (isLast && batchBytes > 0)) {
        await sending;
        const sql = `INSERT INTO ${table} FORMAT TabSeparatedWithNames`;
        sending = selectText(engine, { sql, data: new Blob([names, ...batch]), signal });
        // Its failure is thrown where it is next awaited.
        sending.catch(() => {});
        [batch, batchBytes] = [[], 0];
      }
      onProgress?.({ rows, fraction: bytesRead / file.size });
    }
    await sending;
    return { table, rows };
  } finally {
    await sending.catch(() => {});
  }
}
