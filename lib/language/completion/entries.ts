/** The reference's names other than functions: types, engines, formats, settings, codecs and index types. */
import type { EntryKind, ReferenceIndex } from '@/lib/reference/model';
import type { Suggestions } from './suggestions';

const COMMON =
  `String UInt64 UInt32 Int64 Int32 UInt8 Float64 DateTime Date DateTime64 LowCardinality Nullable Array Decimal
  MergeTree ReplacingMergeTree SummingMergeTree AggregatingMergeTree Memory Atomic JSONEachRow CSV CSVWithNames JSON TabSeparated
  Parquet Pretty Vertical max_threads max_memory_usage max_execution_time join_algorithm index_granularity ZSTD minmax`.split(
    /\s+/,
  );
const TAKES_PARAMETERS =
  /^(?:Array|Nullable|LowCardinality|Map|Tuple|Nested|Variant|FixedString|Decimal\d*|DateTime64|Enum\d*|\w*AggregateFunction)$/;
const ALIAS_WEIGHT = -20;
const WEIGHT_PER_LETTER = -0.1;

export function offerEntries(
  list: Suggestions,
  index: ReferenceIndex,
  kind: EntryKind,
  following: string,
  write = (name: string) => name,
): void {
  const isSetting = kind === 'setting' || kind === 'mergeTreeSetting';
  for (const entry of index.entries[kind]) {
    const { name, aliasOf } = entry;
    const rank = COMMON.indexOf(name);
    const weight = rank >= 0 ? COMMON.length - rank : (aliasOf ? ALIAS_WEIGHT : 0) + WEIGHT_PER_LETTER * name.length;
    list.offer(name, weight, () => {
      const opens = kind === 'type' && TAKES_PARAMETERS.test(name) && !following.startsWith('(');
      const suffix = opens ? '(' : isSetting && !/^\s*=/.test(following) ? ' = ' : '';
      return {
        label: name,
        kind,
        detail: aliasOf,
        docs: { kind, entry },
        insert: { before: write(name) + suffix, after: opens ? ')' : '' },
      };
    });
  }
}
