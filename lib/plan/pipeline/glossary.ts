/** What the common processors do, by name without "Transform". */
const SENTENCES = new Map(
  Object.entries({
    AddingDefaults: 'Fills in default values for the columns that the data lacks.',
    Aggregating: 'Groups the rows of its stream in a hash table. The tables are merged once every stream has ended.',
    AggregatingInOrder: 'Groups rows that arrive sorted by the key, so each group is finished before the next begins.',
    ArrayJoin: 'Repeats each row once for every element of its array.',
    BufferChunks: 'Holds blocks that were read ahead, so that reading goes on while the next processor is busy.',
    BuildRuntimeFilter: 'Notes the join keys that pass, so that the other side can drop rows with no partner early.',
    ColumnPermute: 'Puts the columns in the order that the next processor expects.',
    Concat: 'Reads its inputs one after the other, each to its end, so they do not run side by side.',
    Copy: 'Sends every block to each of its outputs.',
    CreatingSets: 'Collects the rows of a subquery into the set that IN looks values up in.',
    Cube: 'Adds subtotals for every combination of the grouping keys.',
    DelayedJoinedBlocks: 'Hands out the join work that was put off, such as buckets spilled to disk.',
    DelayedJoinedBlocksWorker: 'Joins the rows that were put off. It is idle when nothing was.',
    DelayedPorts: 'Holds some streams back until the others have ended.',
    Distinct: 'Drops the rows that it has seen before, keeping their keys in memory.',
    DistinctSortedStream: 'Drops repeated rows from a sorted stream, which takes little memory.',
    Expression: 'Computes, renames and drops columns. The number of rows stays the same.',
    Extremes: 'Tracks the least and greatest value of each column.',
    Filling: 'Inserts the rows that WITH FILL asks for into the gaps of a sorted stream.',
    FillingRightJoinSide: 'Loads the right side of a join into memory. No row is joined until it has finished.',
    Filter: 'Keeps the rows for which a condition holds.',
    FinalizeAggregated: 'Turns aggregate states into their final values.',
    FinishAggregatingInOrder: 'Lines up the groups of several sorted streams, so that equal keys can be merged.',
    FinishSorting: 'Finishes sorting rows that are already in order by the leading keys.',
    GroupingAggregated: 'Gathers partial aggregates by bucket, so that buckets can be merged one at a time.',
    IntersectOrExcept: 'Keeps the rows of one query that the other has, or that it lacks.',
    Joining: 'Looks each row of the left side up in the right side, and yields the joined rows.',
    Limit: 'Passes rows until the LIMIT is reached, then stops all that feeds it.',
    LimitBy: 'Passes the first rows of each key and drops the rest.',
    LimitsChecking: 'Stops the query if it passes a configured limit on rows, bytes or time.',
    MergeJoin: 'Joins two sorted streams by walking through both in step.',
    MergeSorting: 'Merges the sorted blocks of its stream into one sorted run, spilling to disk if allowed.',
    MergeTreeSelect: 'Reads granules from the parts of a MergeTree table, and applies PREWHERE.',
    MergingAggregated: 'Combines partial aggregates from other streams or servers.',
    MergingAggregatedBucket: 'Combines the partial aggregates of one bucket of keys at a time.',
    MergingSorted: 'Merges sorted streams into a single sorted stream, on one thread.',
    Memory: 'Reads the blocks of a Memory table.',
    NonJoinedBlocks: 'Yields the rows of the right side that found no partner.',
    NullSource: 'Yields no rows: there is nothing to read.',
    Numbers: 'Generates consecutive numbers.',
    NumbersRange: 'Generates the numbers in the ranges that the query asks for.',
    Offset: 'Skips the first rows.',
    PartialSorting: 'Sorts each block by itself. Under a LIMIT it keeps only the rows that may reach the top.',
    Remote: 'Receives rows from another server.',
    ReplacingSorted: 'Merges sorted parts and keeps the newest row of each key, as FINAL asks.',
    Resize: 'Passes each block to whichever output is free, which evens out the load or changes the number of streams.',
    Rollup: 'Adds subtotals for each leading run of the grouping keys.',
    ScatterByPartition: 'Splits rows by a hash of their key, so that equal keys end up in the same stream.',
    SelectByIndices: 'Keeps the rows that the merge for FINAL has marked.',
    SimpleSquashing: 'Joins small blocks into larger ones, which are cheaper to process.',
    SourceFromSingleChunk: 'Yields one block that is known in advance.',
    StrictResize: 'Passes blocks on to another number of streams, keeping an input with one output while it can.',
    TotalsHaving: 'Applies HAVING and works out the row of totals.',
    Window: 'Computes window functions over rows that arrive sorted by partition and order.',
  }),
);

/** Most names end in "Transform", which tells nothing. */
export function shortName(name: string): string {
  return name.replace(/(?<=.)Transform$/, '');
}

/** A plain sentence on what a processor does, if it is a common one. */
export function explainProcessor(name: string): string | undefined {
  return SENTENCES.get(shortName(name));
}
