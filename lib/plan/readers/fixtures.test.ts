import { describe, expect, test } from 'vitest';
import { capturedShapes, planFixture } from '@/testing/plan-fixtures';
import type { Pipeline, Step } from '../model';
import { readExplain } from '../read-explain';
import { listSteps } from '../steps';

/** The text of these pipelines leaves out processors that their DOT has. */
const INCOMPLETE_TEXT = /\/(?:constant|intersect|join-full-sorting-merge)$/;

function stepsOf(path: string): Step[] {
  const output = readExplain(planFixture(path));
  if (output.kind !== 'plan') throw new Error(`${path} was read as ${output.kind}`);
  expect(output.plan.cutOff).toBe(false);
  return listSteps(output.plan.root);
}

function pipelineOf(path: string): Pipeline {
  const output = readExplain(planFixture(path));
  if (output.kind !== 'pipeline') throw new Error(`${path} was read as ${output.kind}`);
  expect(output.pipeline.cutOff).toBe(false);
  return output.pipeline;
}

/** All that both forms state. A runtime filter's name is random. */
function typedPart(step: Step): unknown {
  const typed = {
    ...step,
    children: step.children.map(({ id }) => id),
    fields: undefined,
    engineId: undefined,
    figures: undefined,
  };
  return JSON.parse(JSON.stringify(typed).replace(/_runtime_filter_\d+/g, ''));
}

/** The tree spells expressions its own way, which leaves the shape and the numbers to compare. */
function outline({ type, children, read, join, limit, offset, keys, sort, functions }: Step): unknown {
  return {
    ...{ type, limit, offset, children: children.map(({ id }) => id) },
    read: read && [read.table, read.projection, read.final, read.parts, read.granules, read.pruning, read.projections],
    join: [join?.kind, join?.strictness, join?.algorithm],
    counts: [keys?.length, functions?.length, sort?.keys.map((key) => key.descending)],
  };
}

function streamsBetweenNames({ processors, edges }: Pipeline, skipped?: string): Record<string, number> {
  const streams: Record<string, number> = {};
  for (const { from, to, count } of edges) {
    if (processors[to]!.name === skipped) continue;
    const source = processors[from]!.name === skipped ? edges.find((edge) => edge.to === from)!.from : from;
    const link = `${processors[source]!.name} → ${processors[to]!.name}`;
    streams[link] = (streams[link] ?? 0) + count;
  }
  return streams;
}

describe.each(capturedShapes())('%s', (shape) => {
  test('the indented text and the tree agree with the JSON', () => {
    const json = stepsOf(`${shape}.plan.json`);
    expect(stepsOf(`${shape}.plan.txt`).map(typedPart)).toEqual(json.map(typedPart));
    expect(stepsOf(`${shape}.tree.txt`).map(outline)).toEqual(json.map(outline));
  });

  test("the wiring inferred from the pipeline's text is that of its DOT", () => {
    const [text, dot] = [pipelineOf(`${shape}.pipeline.txt`), pipelineOf(`${shape}.pipeline.dot`)];
    const countOf = ({ processors }: Pipeline) => processors.reduce((sum, { count }) => sum + count, 0);
    // The text of 26.5 omits the squashing before a join.
    const skipped = shape.includes('26.5/join') ? 'SimpleSquashingTransform' : undefined;
    if (INCOMPLETE_TEXT.test(shape)) expect(countOf(text)).toBeLessThan(countOf(dot));
    else expect(streamsBetweenNames(text, skipped)).toEqual(streamsBetweenNames(dot, skipped));
  });
});

test("the tree gives a join's sides and expected rows", () => {
  expect(stepsOf('chdb-26.7/join-three.tree.txt').filter((step) => step.join)).toMatchObject([
    { join: { sides: [{ name: 'o', rows: { value: 10000 } }, { rows: { kind: 'missing' } }] } },
    {
      join: { sides: [{ name: 'i', rows: { kind: 'estimated', value: 20000 } }, { name: 'p' }] },
      figures: { rowsOut: { kind: 'estimated' }, timeMs: { kind: 'missing' } },
    },
  ]);
});
