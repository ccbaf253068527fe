import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planFixture } from '@/testing/plan-fixtures';
import type { Plan } from './model';
import { readExplain } from './read-explain';
import { MAX_INPUT_CHARACTERS, MAX_INPUT_LINES, MAX_PLAN_DEPTH, PlanReadError } from './readers/input';
import { listSteps } from './steps';

const ANALYZED = `Query summary:
  Time:        10.34 ms (planning 3.99 ms · execution 6.36 ms)
  Read:        78.92 thousand rows, 1.10 MB (12.42 million rows/s., 172.75 MB/s.)
  Peak memory: 2.00 KiB

Aggregating
│  I/O: rows 77.59 thousand → 1 (0.00%) · 1.32 MB → 17 B
│    Stage (partial aggregation): time 1.50 s (13.5%) · parallelism 1.46/2
│      Time per processor (2): min 821.00 ns · median 12.06 us · max 2.00 ms · sum 3.00 ms
│    Stage (final aggregation): time 500.00 us (1.1%) · parallelism 1.00/1
└──Teleport (new in 30.1)
      Warp factor: 9
`;
const JOINS = ['plan.json', 'plan.txt', 'tree.txt', 'pipeline.txt', 'pipeline.dot'].map((ending) =>
  planFixture(`chdb-26.7/join-parallel-hash.${ending}`),
);

function planOf(text: string): Plan {
  const output = readExplain(text);
  if (output.kind !== 'plan') throw new Error(`Read as ${output.kind}`);
  return output.plan;
}

function readOrRefuse(text: string): void {
  try {
    readExplain(text);
  } catch (error) {
    expect(error).toBeInstanceOf(PlanReadError);
  }
}

test('the figures of ANALYZE come in rows, bytes and milliseconds', () => {
  const { summary, root } = planOf(ANALYZED);
  expect(summary).toMatchObject({
    timeMs: { value: 10.34 },
    planningMs: { value: 3.99 },
    executionMs: { value: 6.36 },
    readRows: { value: 78_920, rounded: true },
    readBytes: { value: 1_100_000 },
    peakMemoryBytes: { value: 2048 },
  });
  expect(root.figures).toMatchObject({
    rowsIn: { value: 77_590, rounded: true },
    rowsOut: { value: 1, rounded: false },
    bytesOut: { value: 17 },
    timeMs: { value: 1500.5 },
    stages: [
      {
        name: 'partial aggregation',
        parallelism: { value: 1.46 },
        maxParallelism: 2,
        processors: { count: 2, minMs: 0.000821, medianMs: 0.01206, maxMs: 2, sumMs: 3 },
      },
      { name: 'final aggregation' },
    ],
  });
});

test('unknown steps and fields are kept', () => {
  const step = { type: 'Teleport', description: 'new in 30.1', fields: { 'Warp factor': '9' } };
  expect(planOf(ANALYZED).root.children).toMatchObject([step]);
  expect(planOf('Beam\n  Limit\n    Teleport (new in 30.1)\n    Warp factor: 9')).toMatchObject({
    root: { type: 'Beam', children: [{ children: [step] }] },
  });
});

test("a cluster's plan holds the remote side's steps", () => {
  const reads = listSteps(planOf(planFixture('written/cluster.plan.txt')).root).filter((step) => step.read?.table);
  expect(reads.map(({ read }) => read?.pruning[0]?.granules?.after)).toEqual([90, 70]);
});

test.each(JOINS.map((text, index) => [index, text] as const))(
  'form %i, cut in half, is drawn and says so',
  (_, text) => {
    const output = readExplain(text.slice(0, text.length / 2));
    expect(output).toMatchObject({ [output.kind]: { cutOff: true } });
  },
);

test('a cut JSON wrapper gives the steps that it holds', () => {
  const wrapped = JSON.stringify({ data: [{ explain: JOINS[0] }] });
  expect(planOf(wrapped.slice(0, wrapped.indexOf('Aggregating') + 20))).toMatchObject({
    cutOff: true,
    root: { type: 'Expression', children: [{ type: 'Aggregating' }] },
  });
});

test.each([
  [' \n', 'nothing to read'],
  ['select\n    JoinKey\nfrom t', 'This is a query'],
  ['-- slow\nEXPLAIN SELECT 1', 'paste the output of EXPLAIN'],
  ['Code: 60. DB::Exception: Unknown table', 'an error from ClickHouse'],
  ['Hello\nWorld', 'not a ClickHouse plan'],
  ['{"name": "planhouse"}', 'not a ClickHouse plan'],
  ['Seq Scan on t  (cost=0.00..1.00 rows=1 width=4)', 'not a ClickHouse plan'],
  ['[{"Plan": {"Node Type": "Seq Scan", "Total Cost": 1}}]', 'PostgreSQL'],
])('%j is refused', (text, message) => {
  expect(() => readExplain(text)).toThrow(message);
});

test.each(['Expression (x)', '(Expression)\nLimit', 'Function f (children 1)'])('%j nests up to the limit', (line) => {
  const nested = (depth: number) =>
    Array.from({ length: depth }, (_, level) => line.replace(/^/gm, '  '.repeat(level))).join('\n');
  expect(() => readExplain(nested(MAX_PLAN_DEPTH))).not.toThrow();
  expect(() => readExplain(nested(MAX_PLAN_DEPTH + 1))).toThrow('deeper than the limit');
});

test('an unknown line of a pipeline is kept as a processor, and prose below it is not', () => {
  expect(readExplain('(Limit)\nLimit ?? 4\n  (ReadFromStorage)\n  Numbers 0 → 1\nThanks')).toMatchObject({
    pipeline: { processors: [{ name: 'Limit ?? 4' }, { name: 'Numbers' }], cutOff: false },
  });
});

test('input past the limits is refused', () => {
  expect(() => readExplain('Limit\n'.repeat(MAX_INPUT_LINES))).toThrow('500,000 lines');
  expect(() => readExplain(' '.repeat(MAX_INPUT_CHARACTERS + 1))).toThrow('longer than the limit');
  expect(() => readExplain(`[{"Plan": ${'['.repeat(100_000)}`)).toThrow('deeper than the limit');
});

const PIECES = [
  ...' \n\t"\'\\()[]{},:|│1_',
  '└──',
  ' × 9',
  ' → ',
  '```',
  'Header: ',
  '__proto__: ',
  ' ASC',
  'Row 1:\n',
  '> ',
  'a ',
];
const SAMPLES = [
  ...JOINS,
  ANALYZED,
  planFixture('written/old-client.plan.txt'),
  JSON.stringify({ data: [{ explain: ANALYZED }] }),
  'Baseline (after PK):\n  table: a.b\n\nWith h (minmax, hypothetical):\n  status: applicable\n  marks: 1',
  'QUERY id: 0\n  PROJECTION\n    LIST id: 1',
  '"shop","orders",1,2,3',
];

test('damaged text is read, or refused with the typed error', () => {
  const edit = fc.record({
    at: fc.nat(),
    removed: fc.nat(200),
    added: fc.oneof(fc.constantFrom(...PIECES), fc.string()),
  });
  fc.assert(
    fc.property(fc.constantFrom(...SAMPLES), fc.array(edit, { minLength: 1 }), (sample, edits) => {
      const damaged = edits.reduce((text, { at, removed, added }) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + added + text.slice(start + removed);
      }, sample);
      readOrRefuse(damaged);
    }),
    { seed: 3, numRuns: 600 },
  );
});

// A pattern that backtracks takes many minutes on runs of this length.
test('long runs of one piece do not hang a reader', () => {
  fc.assert(
    fc.property(fc.constantFrom(...SAMPLES), fc.constantFrom(...PIECES), fc.nat(), (sample, piece, at) => {
      const start = at % sample.length;
      readOrRefuse(sample.slice(0, start) + piece.repeat(100_000) + sample.slice(start));
    }),
    { seed: 3, numRuns: 40 },
  );
});
