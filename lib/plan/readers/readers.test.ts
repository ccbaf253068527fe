import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import type { Pipeline } from '../model';
import { MAX_INPUT_CHARACTERS, MAX_PLAN_DEPTH, PlanReadError } from './input';
import { readPipelineDot } from './pipeline-dot';
import { readPlanJson } from './plan-json';

const session = openTestSession();
const QUERY = `SELECT sum(number) AS "a{b" FROM numbers_mt(1e8)
  SETTINGS max_threads = 2, max_threads_min_free_memory_per_thread = 0`;
const explain = (form: string) => session.text(`EXPLAIN ${form} ${QUERY}`, 'TSVRaw');
const wiring = ({ processors, edges }: Pipeline) =>
  edges.map(({ from, to, count }) => `${processors[from]!.name} ${count} ${processors[to]!.name}`).sort();

test('full DOT gives every processor and stream', () => {
  const pipeline = readPipelineDot(explain('PIPELINE graph = 1, compact = 0'));
  expect(pipeline).toMatchObject({ cutOff: false, groups: [] });
  expect(pipeline.processors[0]).toMatchObject({ name: 'NumbersRange', engineId: 'NumbersRange_0', count: 1 });
  expect(wiring(pipeline).filter((edge) => edge === 'AggregatingTransform 1 Resize')).toHaveLength(2);
});

test('compact DOT gives counts, steps and headers', () => {
  const pipeline = readPipelineDot(explain('PIPELINE graph = 1, header = 1'));
  const aggregating = pipeline.processors.find(({ name }) => name === 'AggregatingTransform')!;
  expect(aggregating.count).toBe(2);
  expect(pipeline.groups[aggregating.group!]!.stepType).toBe('Aggregating');
  expect(wiring(pipeline)).toContain('AggregatingTransform 2 Resize');
  const source = pipeline.processors.find(({ name }) => name === 'NumbersRange')!;
  expect(pipeline.edges.find(({ from }) => from === source.id)!.header).toEqual(['number UInt64 UInt64(size = 0)']);
  expect(pipeline.cutOff).toBe(false);
});

test('DOT that ends early gives what is there, and says so', () => {
  const pipeline = readPipelineDot('digraph\n{\n n0[label="Select(pool: A)_7"];\n n1[label="Lim');
  expect(pipeline).toMatchObject({ cutOff: true, processors: [{ name: 'Select', detail: 'pool: A' }] });
});

test('unknown steps and fields are kept', () => {
  const { root } = readPlanJson('[{"Plan": {"Node Type": "Teleport", "Range": {"km": 5}, "Limit": "soon"}}]');
  expect(root).toMatchObject({ type: 'Teleport', limit: undefined, fields: { Range: { km: 5 }, Limit: 'soon' } });
});

test('input past the limits is refused', () => {
  const nested = (depth: number) => '{"Node Type":"A","Plans":['.repeat(depth) + ']}'.repeat(depth);
  expect(readPlanJson(nested(MAX_PLAN_DEPTH)).root.type).toBe('A');
  expect(() => readPlanJson(nested(MAX_PLAN_DEPTH + 1))).toThrow('deeper than the limit');
  expect(() => readPipelineDot(' '.repeat(MAX_INPUT_CHARACTERS + 1))).toThrow('longer than the limit');
});

test.each([
  ['json = 1, actions = 1, header = 1', readPlanJson],
  ['PIPELINE graph = 1, header = 1', readPipelineDot],
])('damaged %s is read, or refused with a message', (form, read) => {
  const text = explain(form);
  const damage = fc.tuple(fc.nat(text.length), fc.nat(200), fc.string());
  fc.assert(
    fc.property(damage, ([at, length, inserted]) => {
      try {
        read(text.slice(0, at) + inserted + text.slice(at + length));
      } catch (error) {
        expect(error).toBeInstanceOf(PlanReadError);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
