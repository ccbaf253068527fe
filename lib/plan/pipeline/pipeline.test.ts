import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { largePipeline } from '@/testing/large-plans';
import type { StripGraph } from '../layout/layers';
import type { Pipeline } from '../model';
import { readPipelineDot } from '../readers/pipeline-dot';
import { readPipelineText } from '../readers/pipeline-text';
import { readPlanJson } from '../readers/plan-json';
import { findStages, fold } from './fold';
import { overlap } from './frames';
import { explainProcessor } from './glossary';
import { listsBy } from './lists';
import { matchPlan } from './match-plan';
import { nameSteps } from './name-steps';
import { describeNarrowing, findNarrowings } from './narrowings';
import { ribbonPath } from './ribbon';
import { layOutPipeline } from './wrap';

const session = openTestSession();
const PANE = { width: 1100, height: 480 };
const JOIN = 'SELECT w, sum(v) t FROM a JOIN b ON a.v = b.k GROUP BY w ORDER BY t LIMIT 3';
const QUERIES = [
  JOIN,
  'SELECT * FROM a JOIN b ON a.v = b.k LEFT JOIN b c ON c.k = a.k',
  'SELECT * FROM a FULL JOIN (SELECT b.k, v FROM b JOIN a ON a.k = b.w) c ON c.k = a.k',
  'SELECT k FROM a WHERE v = 1 UNION ALL SELECT k + 1 FROM b ORDER BY w',
  'SELECT k FROM a WHERE v IN (SELECT w FROM b)',
  'SELECT sum(k) OVER (PARTITION BY v ORDER BY k) FROM a',
  'SELECT DISTINCT v FROM a ORDER BY v LIMIT 1 BY v',
  'SELECT v, count() FROM a GROUP BY v WITH ROLLUP',
  'SELECT v, count() FROM a GROUP BY v WITH TOTALS ORDER BY v',
  'SELECT * FROM a ORDER BY k LIMIT 5',
];

const explain = (form: string, sql: string) => session.text(`EXPLAIN ${form} ${sql}`, 'TabSeparatedRaw');
const wired = (sql: string) => readPipelineDot(explain('PIPELINE graph = 1, compact = 0', sql));
const named = (sql: string) => nameSteps(wired(sql), readPipelineText(explain('PIPELINE', sql)));
const planOf = (sql: string) => readPlanJson(explain('json = 1', sql));

/** Each step's type with its processors' names, in no order. */
function contents({ processors, groups }: Pipeline): string[] {
  const lists = [...listsBy(processors, ({ group }) => group)].filter(([group]) => group !== undefined);
  const names = (list: Pipeline['processors']) => list.flatMap(({ name, count }) => Array<string>(count).fill(name));
  return lists.map(([group, list]) => `${groups[group!]!.stepType}: ${names(list).sort().join()}`).sort();
}

beforeAll(() => {
  session.text(`CREATE TABLE a ENGINE MergeTree ORDER BY k SETTINGS index_granularity = 10
    AS SELECT number k, number % 100 v FROM numbers(9000)`);
  session.text(`CREATE TABLE b ENGINE MergeTree ORDER BY k SETTINGS index_granularity = 10
    AS SELECT number k, number % 7 w FROM numbers(5000)`);
  session.text(`SET max_threads = 8, merge_tree_min_rows_for_concurrent_read = 1, merge_tree_min_read_task_size = 1,
    merge_tree_min_bytes_for_concurrent_read = 1`);
});

describe('steps', () => {
  test.each(QUERIES)('are those that the compact form states: %s', (sql) => {
    expect(contents(named(sql))).toEqual(contents(readPipelineDot(explain('PIPELINE graph = 1', sql))));
  });

  test.each(QUERIES)('are all found in the plan: %s', (sql) => {
    const pipeline = named(sql);
    const matches = matchPlan(pipeline, planOf(sql));
    expect(pipeline.groups.map(({ id }) => matches.get(id)?.type)).toEqual(
      pipeline.groups.map(({ stepType }) => stepType),
    );
  });

  test('of a join are not swapped', () => {
    const pipeline = named(JOIN);
    const [stages, matches] = [findStages(pipeline), matchPlan(pipeline, planOf(JOIN))];
    const filtered = stages[stages.find(({ name }) => name === 'FilterTransform')!.inputs[0]!]!;
    expect(matches.get(filtered.group!)!.read!.table).toBe('default.a');
  });

  test('leave out the processors that the text does not list', () => {
    const { processors } = named('SELECT k FROM a INTERSECT SELECT k FROM b');
    expect(processors.filter(({ group }) => group === undefined).map(({ name }) => name)).toEqual(['Resize', 'Resize']);
  });

  test('of another query are not guessed', () => {
    const text = readPipelineText(explain('PIPELINE', 'SELECT 1'));
    expect(nameSteps(wired(JOIN), text).groups).toEqual([]);
    const compact = readPipelineDot(explain('PIPELINE graph = 1', JOIN));
    const types = [...matchPlan(compact, planOf(JOIN)).values()].map(({ type }) => type);
    expect(types).toContain('Join');
    expect(types).not.toContain('ReadFromMergeTree');
  });
});

describe('folding', () => {
  test.each(QUERIES)('loses no processor and no stream: %s', (sql) => {
    const pipeline = named(sql);
    const stages = findStages(pipeline);
    expect(stages.reduce((sum, { count }) => sum + count, 0)).toBe(pipeline.processors.length);
    for (const expanded of [[], [0, 2], stages.keys()]) {
      const { links } = fold(pipeline, stages, new Set(expanded));
      expect(links.reduce((sum, { streams }) => sum + streams, 0)).toBe(pipeline.edges.length);
    }
  });

  test('finds where a join’s rows narrow, and has a sentence for each of its processors', () => {
    const stages = findStages(named(JOIN));
    expect(findNarrowings(stages).map((stage) => `${stage.name} ${describeNarrowing(stage)}`)).toEqual([
      'Resize 8 → 1',
      'MergingSortedTransform 8 → 1',
    ]);
    // So small a right side is loaded by one thread.
    expect(stages.find(({ name }) => name === 'FillingRightJoinSide')).toMatchObject({ count: 1 });
    expect(stages.filter(({ name }) => name === 'JoiningTransform')).toMatchObject([{ count: 8 }]);
    expect(stages.filter(({ name }) => !explainProcessor(name))).toEqual([]);
  });

  test('takes 2,000 processors down to a few stages', () => {
    const pipeline = readPipelineDot(largePipeline(session));
    expect(pipeline.processors.length).toBeGreaterThan(2000);
    expect(findStages(pipeline).length).toBeLessThan(20);
  });
});

describe('layout', () => {
  test('wraps a chain of thirty layers into the pane, at a readable scale', () => {
    const nodes = Array.from({ length: 30 }, () => ({ width: 110, height: 36 }));
    const links = nodes.slice(1).map((_, from) => ({ from, to: from + 1, thickness: 18 }));
    const { width, height } = layOutPipeline({ graph: { nodes, links }, viewport: PANE });
    expect(width * 0.8).toBeLessThan(PANE.width);
    expect(height * 0.8).toBeLessThan(PANE.height);
  });

  test('keeps nodes apart, and frames off each other and off strangers, in any graph', () => {
    const node = fc.record({
      width: fc.integer({ min: 40, max: 200 }),
      height: fc.constant(36),
      group: fc.option(fc.nat(4), { nil: undefined }),
    });
    const graphs = fc.array(node, { minLength: 1, maxLength: 25, size: 'max' }).chain((nodes) => {
      const link = fc.record({ from: fc.nat(nodes.length - 1), to: fc.nat(nodes.length - 1), thickness: fc.nat(28) });
      return fc.array(link, { maxLength: 30, size: 'max' }).map((links): StripGraph => ({ nodes, links }));
    });
    fc.assert(
      fc.property(graphs, fc.constantFrom(PANE, { width: 390, height: 2000 }), (graph, viewport) => {
        const { boxes, frames, routes } = layOutPipeline({ graph, viewport });
        for (const list of [boxes, frames]) {
          expect(list.filter((a, index) => list.slice(0, index).some((b) => overlap(a, b)))).toEqual([]);
        }
        const around = boxes.map((box) => frames.find((frame) => overlap(frame, box))?.group);
        expect(around).toEqual(graph.nodes.map(({ group }) => group));
        expect(routes.map((route) => ribbonPath(route, 3)).join()).not.toContain('NaN');
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
