import { loadText } from './load-text';
import { shown, type ImportEngine, type ImportPlan, type LoadOptions, type Question, type Target } from './model';
import { columnProblem } from './names';
import { loadParquet } from './parquet';
import { qualified, Staging, tableExists } from './staging';

export function questionText({ about, line, value }: Question): string {
  const doubt =
    about === 'dateOrder'
      ? 'does the day or the month come first?'
      : `is the ${value.includes(',') ? 'comma' : 'point'} a decimal mark or a thousands mark?`;
  return `Line ${line} has ${shown(value)}: ${doubt}`;
}

/** Makes the table, whole or not at all, and resolves to its number of rows. */
export async function importFile(
  engine: ImportEngine,
  file: Blob,
  plan: ImportPlan,
  target: Target,
  options: LoadOptions = {},
): Promise<number> {
  const problem = plan.questions[0] ? questionText(plan.questions[0]) : columnProblem(plan);
  if (problem) throw new Error(problem);
  if (!target.replace && (await tableExists(engine, target))) {
    throw new Error(`The table ${qualified(target)} already exists.`);
  }

  const staging = new Staging(engine, target.database);
  try {
    const { table, rows } =
      plan.format === 'parquet'
        ? await loadParquet(engine, file, plan, staging, options)
        : await loadText(engine, file, plan, staging, options);
    options.signal?.throwIfAborted();
    await staging.publish(table, target);
    return rows;
  } finally {
    await staging.dropAll();
  }
}
