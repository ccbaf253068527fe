/** Orders an expression's nodes as the engine computes them, inside out, with the SQL that gives each one's value. */
import type { Range } from '@/lib/sql/lexer';
import type { Expression } from './expression-tree';
import { needsGroups, type Subject } from './subjects';

const MAX_STEPS = 120;
export const SHOWN_ELEMENTS = 12;

export interface Step extends Range {
  kind: 'name' | 'call' | 'operator' | 'literal' | 'parameter';
  /** The step that takes this one's value. */
  parent?: Step;
  /** Of a name: where else it stands for the same value. */
  repeats: Range[];
  /** How far it is from the root. */
  depth: number;
  /** Inside an aggregate, or in a query without one: it has a value for each row, not for each group. */
  isPerRow: boolean;
  /** The call whose lambda or aggregate it is computed in, once for each element or row. */
  owner?: Step;
  /** How many lambdas it is in. Its value comes in as many arrays. */
  lambdaDepth: number;
  /** Its value, for the first elements of each lambda. */
  shownSql: string;
  /** Its value, for all of them. */
  wholeSql: string;
}

interface Place extends Pick<Step, 'parent' | 'depth' | 'isPerRow' | 'owner'> {
  /** From the outside in. `arrays(limit)` gives the array that each parameter runs over. */
  lambdas: { parameters: string[]; arrays(limit?: number): string[] }[];
}

/** What the parameters of a call's lambda run over, given the call's other arguments. */
function arraysOf(call: string, lambda: string, rest: string[], limit?: number): string[] {
  const cut = (array: string): string => (limit ? `arraySlice(${array}, 1, ${limit})` : array);
  const own = /Partial(Reverse)?Sort$/.test(call) ? rest.slice(1) : rest;
  if (call.startsWith('map')) return [cut(`mapKeys(${own[0]})`), cut(`mapValues(${own[0]})`)];
  if (call !== 'arrayFold') return own.map(cut);

  // The accumulator at an element is the fold of the elements before it.
  const arrays = own.slice(0, -1).map((array) => `arraySlice(${array}, 1, ${SHOWN_ELEMENTS})`);
  const before = arrays.map((array) => `arraySlice(${array}, 1, __step_at - 1)`);
  return [
    `arrayMap(__step_at -> arrayFold(${[lambda, ...before, own.at(-1)].join(', ')}), arrayEnumerate(${arrays[0]}))`,
    ...arrays,
  ];
}

/** The root comes last. Literals are left out, since they are their own value. */
export function listSteps(subject: Subject, isAggregate: (node: Expression) => boolean): Step[] {
  const { sql, root, select, clause } = subject;
  const textOf = ({ start, end }: Range): string => sql.slice(start, end);
  const steps: Step[] = [];

  function create({ start, end }: Range, kind: Step['kind'], { lambdas, ...place }: Place): Step {
    // `untuple` gives several columns, and a step has one.
    const text = sql.slice(start, end).replace(/^untuple\s*\(.*/s, 'tuple($&)');
    const within = (limit?: number): string =>
      lambdas.reduceRight(
        (body, { parameters, arrays }) =>
          `arrayMap((${parameters.join(', ')}) -> (${body}), ${arrays(limit).join(', ')})`,
        text,
      );
    return {
      start,
      end,
      kind,
      ...place,
      repeats: [],
      lambdaDepth: lambdas.length,
      shownSql: within(SHOWN_ELEMENTS),
      wholeSql: within(),
    };
  }

  function visit(node: Expression, place: Place): void {
    if (node.kind === 'lambda' || (node.kind === 'literal' && place.parent)) return;
    const isParameter = place.lambdas.some(({ parameters }) => parameters.includes(textOf(node)));
    if (node.kind === 'name' && isParameter) return;
    const earlier = steps.find((step) => step.owner === place.owner && textOf(step) === textOf(node));
    if (node.kind === 'name' && earlier) return void earlier.repeats.push(node);

    const step = create(node, node.kind, place);
    const inside: Place = { ...place, parent: step, depth: place.depth + 1 };
    if (isAggregate(node)) Object.assign(inside, { isPerRow: true, owner: step });
    // One table cannot run over both the elements of a lambda and the rows of an aggregate in it.
    if (isAggregate(node) && place.lambdas.length > 0) return void steps.push(step);
    for (const child of node.children) visit(child, inside);

    const [lambda, ...rest] = node.children;
    if (lambda?.kind === 'lambda' && node.name && rest.length > 0) {
      const parameters = lambda.parameters!.map(textOf);
      const arrays = (limit?: number): string[] => arraysOf(node.name!, textOf(lambda), rest.map(textOf), limit);
      const body: Place = { ...inside, owner: step, lambdas: [...place.lambdas, { parameters, arrays }] };
      for (const parameter of lambda.parameters!) steps.push(create(parameter, 'parameter', body));
      visit(lambda.children[0]!, body);
    }
    steps.push(step);
    if (steps.length > MAX_STEPS) throw new Error(`This expression has over ${MAX_STEPS} steps. Select a part of it.`);
  }

  // A key of GROUP BY is computed row by row, and its parts have no value for a group.
  const hasKeys = select.clauses.some(({ kind }) => kind === 'GROUP BY');
  const hasGroups = needsGroups(
    subject,
    root,
    (node) => isAggregate(node) || (hasKeys && (!!node.isWindow || node.name?.toLowerCase() === 'grouping')),
  );
  visit(root, { depth: 0, isPerRow: !hasGroups || clause === 'WHERE' || clause === 'PREWHERE', lambdas: [] });
  return steps;
}
