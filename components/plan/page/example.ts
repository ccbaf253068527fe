/** What ClickHouse 26.7 prints on the sample data, with the statement above it. */
export const EXAMPLE_PLAN = `:) EXPLAIN indexes = 1 SELECT country, sum(total) AS revenue FROM shop.orders JOIN shop.customers USING customer_id WHERE ordered_at >= '2025-11-15' GROUP BY country ORDER BY revenue DESC LIMIT 5

Output: country, sum(total)

Limit (preliminary LIMIT)
│  Limit 5
│  Offset 0
└──Sorting (Sorting for ORDER BY)
   │  Sort description: sum(total) DESC
   │  Limit 5
   └──Aggregating
      │  Keys: country
      │  Aggregates: sum(total)
      │  Skip merging: 0
      └──Join (JOIN FillRightFirst)
         │  shop.orders[130259] ⋈ shop.customers[100000]
         │  Type: inner | Strictness: all | Algorithm: SpillingHashJoin(ConcurrentHashJoin)
         │  Result rows: 100000
         │  Join conditions: customer_id = customer_id
         │  Output:
         │    Left:  total
         │    Right: country
         ├──ReadFromMergeTree (shop.orders)
         │     Read type: Default
         │     Parts: 2 | Granules: 63
         │     Output: customer_id, total
         │     Prewhere filter
         │     Prewhere filter column:  ordered_at >= '2025-11-15'
         │     Runtime filters: RF1(customer_id, customer_id from shop.customers)
         │     Indexes:
         │       Min-Max
         │         Keys:
         │           ordered_at
         │         Condition: (ordered_at in [1763164800, +Inf))
         │         Parts: 2/12
         │         Granules: 81/484
         │       Partition
         │         Keys:
         │           toYYYYMM(ordered_at)
         │         Condition: (toYYYYMM(ordered_at) in [202511, +Inf))
         │         Parts: 2/2
         │         Granules: 81/81
         │       PrimaryKey
         │         Keys:
         │           ordered_at
         │         Condition: (ordered_at in [1763164800, +Inf))
         │         Parts: 2/2
         │         Granules: 63/81
         │         Search Algorithm: binary search
         │       Ranges: 2
         └──BuildRuntimeFilter (Build runtime join filter on customer_id)
            │  Filter id: RF1
            │  Source table: shop.customers
            └──ReadFromMergeTree (shop.customers)
                  Read type: Default
                  Parts: 1 | Granules: 12
                  Output: country, customer_id
                  Indexes:
                    PrimaryKey
                      Condition: true
                      Parts: 1/1
                      Granules: 12/12
                    Ranges: 1
`;
