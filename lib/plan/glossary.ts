/** What each type of step does, in a sentence. */

const SENTENCES = new Map(
  Object.entries({
    Aggregating: 'Groups rows by their keys and computes the aggregates. Its memory grows with the number of groups.',
    AggregatingProjection: 'Combines a projection’s ready-made aggregates with those computed from parts that lack it.',
    ArrayJoin: 'Turns each element of an array into a row of its own, repeating the other columns.',
    BuildRuntimeFilter:
      'Collects the keys of a join’s build side, so that the other side can drop unmatched rows early.',
    CreateSetAndFilterOnTheFly: 'Collects one join side’s keys as they pass, and drops the other side’s rows by them.',
    CreatingSet: 'Stores a subquery’s rows in memory, as the set that an IN tests against.',
    CreatingSets: 'Holds the main query back until the sets of its IN subqueries are built.',
    Cube: 'Adds a subtotal for every combination of the grouping keys.',
    Distinct: 'Drops rows that it has seen before, which means remembering every distinct one.',
    Expression: 'Computes or renames columns. Every row passes through.',
    Extremes: 'Notes the least and the greatest value of each column as the rows pass.',
    FilledJoin: 'Looks each row up in a side that is ready beforehand, such as a Join table or a dictionary.',
    Filling: 'Adds the rows that WITH FILL asks for, in the gaps of the sorted result.',
    Filter: 'Keeps the rows for which a condition holds. They have all been read by now.',
    FractionalLimit: 'Keeps a share of the rows, so it has to count them all first.',
    IntersectOrExcept: 'Keeps the rows of its first input that are in the others (INTERSECT) or are not (EXCEPT).',
    Join: 'Pairs the rows of two inputs. A hash join holds the right one in memory, so that should be the smaller.',
    JoinLazyColumnsStep: 'Attaches the columns that were read late to the few rows that survived the LIMIT.',
    LazilyRead: 'Reads the remaining columns for only the rows that survived the LIMIT.',
    LazilyReadFromMergeTree: 'Reads the remaining columns for only the rows that survived the LIMIT.',
    Limit: 'Lets the first rows through, and then tells the steps before it to stop.',
    LimitBy: 'Keeps the first rows for each value of its keys.',
    MergingAggregated: 'Merges partial aggregates, from other servers or from projections, into final values.',
    NegativeLimit: 'Keeps the last rows, so it has to see them all.',
    Offset: 'Throws away the first rows. They still had to be computed.',
    ReadFromMemoryStorage: 'Reads a table that lives in memory, such as a temporary one. No index applies.',
    ReadFromMerge: 'Reads several tables as one, through the Merge engine.',
    ReadFromMergeTree: 'Reads a MergeTree table, skipping the parts and granules that its indexes rule out.',
    ReadFromPreparedSource: 'Hands on rows that were ready at planning time, such as a count kept in metadata.',
    ReadFromRemote: 'Sends a query to other servers and receives their rows. Their own steps run there.',
    ReadFromRemoteParallelReplicas: 'Shares one read among the replicas of a shard, and receives their rows.',
    ReadFromStorage: 'Reads rows from a table engine or a table function.',
    ReadFromSystemNumbers: 'Generates consecutive numbers. Nothing is read from disk.',
    ReadFromSystemOne: 'Yields the single row that a SELECT without FROM works on.',
    ReadNothing: 'Yields no rows: the planner has proved that none can match.',
    Rollup: 'Adds subtotals, dropping one grouping key after another from the right.',
    Sorting: 'Puts rows in order. With a limit it keeps only the top ones; without, it holds them all.',
    TotalsHaving: 'Applies HAVING to the groups, and computes the row of WITH TOTALS.',
    Union: 'Passes on the rows of all its inputs, which run side by side, in no fixed order.',
    Window: 'Computes window functions over sorted rows, a partition at a time.',
  }),
);

export function explainStepType(type: string): string {
  const general = type.startsWith('ReadFrom')
    ? 'Reads rows from a source outside the query.'
    : 'Planhouse has no description of this step. All that the engine said about it is below.';
  return SENTENCES.get(type) ?? general;
}
