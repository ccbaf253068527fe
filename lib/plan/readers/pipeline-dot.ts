/**
 * Reads `EXPLAIN PIPELINE graph=1`, compact or not. This is the engine's dialect, not all of DOT.
 *
 * `compact=0` labels a node "Resize_12" and has no clusters. The compact form labels it "Resize × 4", inside a
 * cluster for its step, and puts "× 4" and any header on the edges.
 */
import type { Pipeline, PipelineEdge, Processor, StepGroup } from '../model';
import { checkSize, PlanReadError } from './input';

/** A cluster's start, a node, an edge or a brace. A label ends at `"];`, as the engine escapes no quotes inside. */
const STATEMENT =
  /\bsubgraph cluster_\d+ \{\s*label ?="(?<step>[^"\n]*)"|\b(?<node>n\d+)(?: -> (?<target>n\d+))?(?: ?(?<labelled>\[label=")|;)|[{}]/g;
const LABEL_END = '"];';

export function startsPipelineDot(lines: string[], index: number): boolean {
  return /^\s*digraph\b/.test(lines[index]!);
}

export function readPipelineDot(dot: string): Pipeline {
  checkSize(dot);
  if (!dot.trimStart().startsWith('digraph')) throw new PlanReadError('This text is not a pipeline in DOT form.');

  const processors: Processor[] = [];
  const groups: StepGroup[] = [];
  const ids = new Map<string, number>();
  const links: { node: string; target: string; label: string }[] = [];
  /** For each open brace, the group that it lies in. */
  const scopes: (number | undefined)[] = [];

  const statements = new RegExp(STATEMENT);
  for (let match = statements.exec(dot); match; match = statements.exec(dot)) {
    const { step, node, target, labelled } = match.groups!;
    let label = '';
    if (labelled) {
      const end = dot.indexOf(LABEL_END, statements.lastIndex);
      if (end < 0) break;
      label = dot.slice(statements.lastIndex, end);
      statements.lastIndex = end + LABEL_END.length;
    }
    if (step !== undefined) {
      scopes.push(groups.length);
      groups.push({ id: groups.length, stepType: step });
    } else if (node && target) {
      links.push({ node, target, label });
    } else if (node) {
      ids.set(node, processors.length);
      processors.push({ id: processors.length, ...readProcessorLabel(label), group: scopes.at(-1) });
    } else if (match[0] === '{') {
      scopes.push(scopes.at(-1));
    } else {
      scopes.pop();
    }
  }
  if (processors.length === 0) throw new PlanReadError('This pipeline has no processors.');

  const edges = links.flatMap(({ node, target, label }): PipelineEdge[] => {
    const [from, to] = [ids.get(node), ids.get(target)];
    return from === undefined || to === undefined ? [] : [{ from, to, ...readEdgeLabel(label) }];
  });
  return { processors, edges, groups, wiring: 'exact', cutOff: scopes.length > 0 || edges.length < links.length };
}

export function readProcessorLabel(label: string): Omit<Processor, 'id'> {
  const suffix = /(?: × (?<count>\d+)|(?<serial>_\d+))$/.exec(label);
  const title = label.slice(0, suffix?.index);
  const open = title.endsWith(')') ? title.indexOf('(') : -1;
  return {
    engineId: suffix?.groups?.serial && label,
    name: open > 0 ? title.slice(0, open) : title,
    detail: open > 0 ? title.slice(open + 1, -1) : undefined,
    count: Number(suffix?.groups?.count ?? 1),
  };
}

function readEdgeLabel(label: string): Pick<PipelineEdge, 'count' | 'header'> {
  const times = /^× (\d+)/.exec(label);
  const header = label.slice(times?.[0].length).split('\n').filter(Boolean);
  return { count: Number(times?.[1] ?? 1), header: header.length > 0 ? header : undefined };
}
