/** The figures that EXPLAIN ANALYZE adds to the text of a plan. */
import { MISSING } from '../figures';
import type { Figure, RunSummary, Stage, StepFigures } from '../model';
import { splitLabel } from './lines';
import { estimated, measured, readQuantity } from './quantities';

/** What follows `word` in `text`. */
function after(text: string | undefined, word: string): string | undefined {
  const index = text?.indexOf(word) ?? -1;
  return index < 0 ? undefined : text?.slice(index + word.length);
}

/** From the lines above the first step. */
export function readRunSummary(lines: string[]): RunSummary | undefined {
  const values = new Map(lines.map(splitLabel));
  if (!values.has('Query summary')) return undefined;
  const [time, read] = [values.get('Time'), values.get('Read')];
  return {
    timeMs: measured(time),
    planningMs: measured(after(time, 'planning ')),
    executionMs: measured(after(time, 'execution ')),
    readRows: measured(read),
    readBytes: measured(after(read, 'rows, ')),
    peakMemoryBytes: measured(values.get('Peak memory')),
  };
}

/** From "I/O: rows 1 → 0 (0.00%) · 17 B → 0 B" and the lines below it, else from a join's expected rows. */
export function readFigures(
  io: { value: string; body: string[] } | undefined,
  expectedRows: string | undefined,
): StepFigures | undefined {
  const [rows, bytes] = io?.value.split(' · ') ?? [];
  const rowsOut = io ? measured(after(rows, '→')) : estimated(expectedRows);
  if (!io && rowsOut.kind === 'missing') return undefined;
  const stages = readStages(io?.body ?? []);
  return {
    rowsIn: measured(after(rows, 'rows ')),
    rowsOut,
    bytesIn: measured(bytes),
    bytesOut: measured(after(bytes, '→')),
    timeMs: totalTime(stages),
    stages,
  };
}

function totalTime(stages: Stage[]): Figure {
  const times = stages.flatMap(({ timeMs }) => (timeMs.kind === 'measured' ? timeMs.value : []));
  return times.length > 0
    ? { kind: 'measured', value: times.reduce((sum, time) => sum + time), rounded: true }
    : MISSING;
}

function readStages(lines: string[]): Stage[] {
  const stages: Stage[] = [];
  for (const line of lines.map((line) => line.trim())) {
    const latest = stages.at(-1);
    if (line.startsWith('Time per processor') && latest) {
      const words = ['(', 'min ', 'median ', 'max ', 'sum '];
      const values = words.flatMap((word) => readQuantity(after(line, word)) ?? []);
      const [count, minMs, medianMs, maxMs, sumMs] = values as [number, number, number, number, number];
      if (values.length === words.length) latest.processors = { count, minMs, medianMs, maxMs, sumMs };
    } else if (/^(?:time|Stage) /.test(line)) {
      const parallelism = after(line, 'parallelism ');
      stages.push({
        name: /^Stage \((.*)\): time /.exec(line)?.[1],
        timeMs: measured(after(line, line.startsWith('time') ? 'time ' : ': time ')),
        parallelism: measured(parallelism),
        maxParallelism: readQuantity(after(parallelism, '/')),
      });
    }
  }
  return stages;
}
