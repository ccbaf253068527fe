/** Turns the lines below a step, in either text form, into the model's fields. */
import type {
  Column,
  FieldValue,
  Join,
  JoinSide,
  Narrowing,
  ProjectionCandidate,
  PruningStage,
  Sort,
  SortKey,
  Step,
  TableRead,
} from '../model';
import { familyOf } from '../steps';
import { readFigures } from './analyze-text';
import { blocksOf, dedent, splitLabel, splitOutside } from './lines';
import { PRUNING_KINDS, readSource } from './plan-json';
import { estimated, readQuantity } from './quantities';

/** A label's value, and the deeper lines below it. */
interface Entry {
  value: string;
  body: string[];
}
type Entries = Map<string, Entry>;

/** The fields that the engine prints without a colon. */
const BARE_LABEL = /^(Limit|Offset|Length|(?:LEFT )?ARRAY JOIN) (.*)$/;
/** The tree puts these on one line: "Parts: 1 | Granules: 10". */
const SHARED_LINE = /^(?:Parts|Type): .* \| /;
const JOIN_SIGNS = [...'⋈⟕⟖⟗⋉⋊▷◁×'].map((sign) => ` ${sign} `);
const SIDES = 'Sides';

function labelled(line: string): [string, string][] {
  const bare = BARE_LABEL.exec(line);
  if (bare && !line.startsWith('Limit by')) return [[bare[1]!, bare[2]!.trim()]];
  if (line.endsWith(' WITH FILL') && !line.includes(': ')) return [['Sort description', line]];
  if (JOIN_SIGNS.some((sign) => line.includes(sign)) && !line.includes(': ')) return [[SIDES, line]];
  return (SHARED_LINE.test(line) ? line.split(' | ') : [line]).map(splitLabel);
}

function entriesOf(lines: string[]): Entries {
  const entries: Entries = new Map();
  for (const { head, body } of blocksOf(lines)) {
    for (const [label, value] of labelled(head)) {
      const earlier = entries.get(label);
      if (earlier) for (const line of [value, ...dedent(body)]) earlier.body.push(line);
      else entries.set(label, { value, body: dedent(body) });
    }
  }
  return entries;
}

const valueOf = (entries: Entries, ...labels: string[]) =>
  labels.map((label) => entries.get(label)?.value).find(Boolean);
const linesOf = (entry: Entry) => [entry.value, ...entry.body].filter(Boolean);
const withoutRemoved = (column: string | undefined) => column?.replace(/ \(removed\)$/, '');

export function readStepText({ type, description }: Step, lines: string[]): Partial<Step> {
  const entries = entriesOf(lines);
  const header = entries.get('Header');
  const keys = valueOf(entries, 'Keys', 'Columns', 'ARRAY JOIN', 'LEFT ARRAY JOIN');
  const window = readWindow(valueOf(entries, 'Window'));
  const fields = [...entries].map(([label, entry]): [string, FieldValue] => [
    label,
    entry.body.length > 0 ? linesOf(entry) : entry.value,
  ]);
  return {
    header: header && (header.value === 'empty' ? [] : linesOf(header).map(readColumn)),
    read: familyOf(type) === 'read' ? { ...readSource(type, description), ...readTable(entries, lines) } : undefined,
    join: type === 'Join' || type === 'FilledJoin' ? readJoin(entries) : undefined,
    filter: withoutRemoved(valueOf(entries, 'Filter column')),
    keys: keys ? splitOutside(keys, ', ') : (window.keys ?? (entries.has('Keys') ? [] : undefined)),
    functions: readFunctions(entries.get('Aggregates') ?? entries.get('Functions')),
    sort: window.sort ?? readSort(entries),
    limit: readQuantity(valueOf(entries, 'Limit', 'Length')),
    offset: readQuantity(valueOf(entries, 'Offset')),
    figures: readFigures(entries.get('I/O'), valueOf(entries, 'Result rows', 'ResultRows')),
    fields: Object.fromEntries(fields),
  };
}

/** Both a name and a type may hold spaces, but a type only inside brackets. */
function readColumn(line: string): Column {
  const words = splitOutside(line, ' ');
  const type = words.length > 1 ? words.at(-1) : undefined;
  return {
    name: line
      .trim()
      .slice(0, type ? -type.length : undefined)
      .trim(),
    type,
  };
}

function readFunctions(entry: Entry | undefined): string[] | undefined {
  return entry && [...splitOutside(entry.value, ', '), ...blocksOf(entry.body).map(({ head }) => head)];
}

function sortKeys(text: string | undefined): SortKey[] {
  return splitOutside(text ?? '', ', ').map((key) => {
    const direction = / (ASC|DESC)(?: (?:NULLS|COLLATE|WITH FILL)\b[^)]{0,80})?$/.exec(key);
    return { expression: key.slice(0, direction?.index), descending: direction?.[1] === 'DESC' };
  });
}

function readSort(entries: Entries): Sort | undefined {
  const keys = valueOf(entries, 'Sort description', 'Result sort description');
  return keys ? { keys: sortKeys(keys), presorted: sortKeys(valueOf(entries, 'Prefix sort description')) } : undefined;
}

/** "(PARTITION BY c ORDER BY d DESC)" */
function readWindow(window: string | undefined): Pick<Step, 'keys' | 'sort'> {
  if (!window) return {};
  const [partition, order] = window.slice(1, -1).split('ORDER BY ');
  const keys = splitOutside(partition!.replace('PARTITION BY ', ''), ', ');
  return {
    keys: keys.length > 0 ? keys : undefined,
    sort: order ? { keys: sortKeys(order), presorted: [] } : undefined,
  };
}

function readJoin(entries: Entries): Join {
  const line = valueOf(entries, SIDES, 'Join') ?? '';
  const sides = JOIN_SIGNS.map((sign) => splitOutside(line, sign)).find((pieces) => pieces.length === 2);
  return {
    kind: valueOf(entries, 'Type')?.toUpperCase(),
    strictness: valueOf(entries, 'Strictness')?.toUpperCase(),
    algorithm: valueOf(entries, 'Algorithm'),
    condition: valueOf(entries, 'Clauses', 'Join conditions'),
    sides: sides && [readJoinSide(sides[0]!), readJoinSide(sides[1]!)],
  };
}

/** "o[10000]", or another join in brackets, whose rows the line does not give. */
function readJoinSide(side: string): JoinSide {
  const open = side.endsWith(']') ? side.lastIndexOf('[') : side.length;
  return { name: side.slice(0, open), rows: estimated(side.slice(open + 1)) };
}

function readTable(entries: Entries, lines: string[]): TableRead {
  // The indented form nests this line under "Need filter".
  const prewhere = lines.find((line) => line.trimStart().startsWith('Prewhere filter column:'));
  return {
    readType: valueOf(entries, 'Read type', 'ReadType'),
    final: valueOf(entries, 'FINAL') === '1' || undefined,
    parts: readQuantity(valueOf(entries, 'Parts')),
    granules: readQuantity(valueOf(entries, 'Granules')),
    prewhere: prewhere && withoutRemoved(splitLabel(prewhere)[1]),
    pruning: blocksOf(entries.get('Indexes')?.body ?? [])
      .filter(({ head }) => !head.includes(':'))
      .map(({ head, body }) => readPruningStage(head, entriesOf(body))),
    projections: blocksOf(entries.get('Projections')?.body ?? []).map(({ head, body }) =>
      readProjection(splitLabel(head)[1], entriesOf(body)),
    ),
  };
}

function readPruningStage(type: string, entries: Entries): PruningStage {
  const narrowing = (label: string): Narrowing | undefined => {
    const [after, before] = valueOf(entries, label)?.split('/').map(readQuantity) ?? [];
    return before === undefined || after === undefined ? undefined : { before, after };
  };
  const keys = entries.get('Keys');
  return {
    kind: PRUNING_KINDS.get(type) ?? 'other',
    type,
    name: valueOf(entries, 'Name'),
    description: valueOf(entries, 'Description'),
    keys: keys ? linesOf(keys) : [],
    condition: valueOf(entries, 'Condition'),
    searchAlgorithm: valueOf(entries, 'Search Algorithm'),
    parts: narrowing('Parts'),
    granules: narrowing('Granules'),
  };
}

function readProjection(name: string, entries: Entries): ProjectionCandidate {
  return {
    name,
    verdict: valueOf(entries, 'Description'),
    condition: valueOf(entries, 'Condition'),
    parts: readQuantity(valueOf(entries, 'Parts')),
    granules: readQuantity(valueOf(entries, 'Marks')),
    rows: readQuantity(valueOf(entries, 'Rows')),
  };
}
