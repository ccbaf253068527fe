import type { Term } from './terms';
import { readColumns, type ColumnDefinition } from './types';

const FIXED_COLUMNS = new Map([
  ['numbers', 'number UInt64'],
  ['numbers_mt', 'number UInt64'],
  ['zeros', 'zero UInt8'],
  ['zeros_mt', 'zero UInt8'],
  ['generate_series', 'generate_series UInt64'],
  ['generateseries', 'generate_series UInt64'],
]);
/** Which argument declares the columns. */
const STRUCTURE_ARGUMENT = new Map(
  Object.entries({ values: 0, generaterandom: 0, input: 0, null: 0, file: 2, url: 2, s3: 2, format: 1 }),
);
/** `values('a b', 'c d')` holds two rows, so the first type must look like one. */
const DECLARATION =
  /^\s*(?:\w+|`[^`]+`)\s+(?:U?Int\d|Float\d|String|FixedString|Date|Decimal|Bool|UUID|IPv|Enum|Array\(|Tuple\(|Map\(|Nullable\(|LowCardinality\()/;

/** A table function's columns, where its call tells them. */
export function tableFunctionColumns(name: string, args: Term[][]): ColumnDefinition[] | undefined {
  const key = name.toLowerCase();
  const fixed = FIXED_COLUMNS.get(key);
  if (fixed) return readColumns(fixed);
  const [structure] = args[STRUCTURE_ARGUMENT.get(key) ?? -1] ?? [];
  if (key === 'format' && args.length < 3) return undefined;
  return structure?.kind === 'string' && DECLARATION.test(structure.text) ? readColumns(structure.text) : undefined;
}
