import { below, fraction, ONE_BLOCK, oneOf, scaled, secondOfDay, type SampleOptions } from './seeded';

const CUSTOMERS = 100_000;
const PRODUCTS = 2000;
const ORDERS = 1_000_000;
const ITEMS_PER_ORDER = 2;
const SHIPMENTS = 400_000;
const DAYS = 365;

const FIRST_NAMES = ['Ada', 'Bruno', 'Chloé', 'Dev', 'Elif', 'Femi', 'Grace', 'Hiro', 'Inês', 'Jonas', 'Kira', 'Luis'];
const COUNTRIES = ['US', 'DE', 'GB', 'FR', 'IN', 'BR', 'JP', 'NL', 'CA', 'ES', 'SE', 'NZ'];
const CATEGORIES = ['Home', 'Electronics', 'Clothing', 'Books', 'Sports', 'Garden', 'Toys', 'Grocery'];
const STYLES = ['Classic', 'Compact', 'Deluxe', 'Everyday', 'Light', 'Rugged'];
const STATUSES = ['delivered', 'shipped', 'paid', 'returned', 'cancelled'];

function priceOf(productId: string): string {
  return `(toDecimal64(199 + ${below(40_000, 20, 3, productId)}, 2) / 100)`;
}

/** Orders are numbered in the order of their time, through 2025. */
function timeOf(orderIndex: string, orders: number): string {
  const days = `(${orderIndex} * ${DAYS})`;
  const second = secondOfDay(`(${days} % ${orders} / ${orders})`);
  return `toDateTime(toUInt32(toDateTime('2025-01-01', 'UTC')) + intDiv(${days}, ${orders}) * 86400 + ${second}, 'UTC')`;
}

function catalogStatements({ database, scale }: SampleOptions): string[] {
  return [
    `CREATE TABLE ${database}.customers (
      customer_id UInt32,
      name String,
      email String,
      country LowCardinality(String),
      segment Enum8('consumer' = 1, 'business' = 2, 'enterprise' = 3),
      signed_up Date
    ) ENGINE = MergeTree
    ORDER BY customer_id
    COMMENT 'Synthetic customers'`,
    `INSERT INTO ${database}.customers
    SELECT
      number + 1 AS id,
      concat(${oneOf(FIRST_NAMES, 21)}, ' ', char(65 + ${below(26, 22)}), '.'),
      concat('customer', toString(id), '@example.com'),
      ${oneOf(COUNTRIES, 23, 2)},
      ${oneOf(['consumer', 'business', 'enterprise'], 24, 4)},
      toDate('2021-01-01') + ${below(4 * DAYS, 25)}
    FROM numbers(${scaled(CUSTOMERS, scale)})`,
    `CREATE TABLE ${database}.products (
      product_id UInt32,
      name String,
      category LowCardinality(String),
      price Decimal(10, 2),
      tags Array(LowCardinality(String))
    ) ENGINE = MergeTree
    ORDER BY product_id
    COMMENT 'Synthetic products'`,
    `INSERT INTO ${database}.products
    WITH ${oneOf(CATEGORIES, 26, 2)} AS category
    SELECT
      number + 1 AS id,
      concat(${oneOf(STYLES, 27)}, ' ', category, ' ', toString(id)),
      category,
      ${priceOf('id')},
      arrayFilter((tag, bit) -> bitTest(${below(16, 28)}, bit), ['new', 'sale', 'gift', 'eco'], [0, 1, 2, 3])
    FROM numbers(${PRODUCTS})`,
  ];
}

function orderStatements({ database, scale }: SampleOptions): string[] {
  const orders = scaled(ORDERS, scale);
  const productOf = (item: string): string => `(1 + ${below(PRODUCTS, 30, 3, item)})`;
  const quantityOf = (item: string): string => `(1 + ${below(5, 31, 4, item)})`;
  const total = Array.from({ length: ITEMS_PER_ORDER }, (_, line) => `number * ${ITEMS_PER_ORDER} + ${line}`)
    .map((item) => `${priceOf(productOf(item))} * ${quantityOf(item)}`)
    .join(' + ');
  return [
    `CREATE TABLE ${database}.orders (
      order_id UInt64,
      customer_id UInt32,
      ordered_at DateTime('UTC'),
      status LowCardinality(String),
      channel LowCardinality(String),
      coupon Nullable(String),
      invoice_number UInt64 COMMENT 'Rises with order_id, and has no index',
      total Decimal(12, 2) COMMENT 'The sum of its items',
      INDEX order_id_range order_id TYPE minmax GRANULARITY 1,
      PROJECTION daily_totals (SELECT toDate(ordered_at), channel, count(), sum(total) GROUP BY toDate(ordered_at), channel)
    ) ENGINE = MergeTree
    PARTITION BY toYYYYMM(ordered_at)
    ORDER BY ordered_at
    SETTINGS index_granularity = 2048
    COMMENT 'Synthetic orders of 2025'`,
    `INSERT INTO ${database}.orders
    SELECT
      number + 1,
      1 + ${below(scaled(CUSTOMERS, scale), 32, 2)},
      ${timeOf('number', orders)},
      ${oneOf(STATUSES, 33, 6)},
      ${oneOf(['web', 'app', 'store', 'phone'], 34, 2)},
      if(${fraction(35)} < 0.12, ${oneOf(['WELCOME10', 'FREESHIP', 'VIP20'], 36, 2)}, NULL),
      70000001 + number,
      ${total}
    FROM numbers(${orders}) ${ONE_BLOCK}`,
    `CREATE TABLE ${database}.order_items (
      order_id UInt64,
      line UInt8,
      product_id UInt32,
      quantity UInt8,
      unit_price Decimal(10, 2)
    ) ENGINE = MergeTree
    ORDER BY (order_id, line)
    COMMENT 'Synthetic lines of the orders'`,
    `INSERT INTO ${database}.order_items
    SELECT
      intDiv(number, ${ITEMS_PER_ORDER}) + 1,
      number % ${ITEMS_PER_ORDER} + 1,
      ${productOf('number')} AS product,
      ${quantityOf('number')},
      ${priceOf('product')}
    FROM numbers(${orders * ITEMS_PER_ORDER}) ${ONE_BLOCK}`,
  ];
}

function shipmentStatements({ database, scale }: SampleOptions): string[] {
  const stages = [
    { state: 'packed', share: 1 },
    { state: 'in transit', share: 0.9 },
    { state: 'delivered', share: 0.75 },
  ];
  return [
    // Merges are off, or they would soon leave FINAL nothing to do. The TTL first bites in the year 2100.
    `CREATE TABLE ${database}.shipments (
      order_id UInt64,
      state LowCardinality(String),
      carrier LowCardinality(String),
      updated_at DateTime('UTC'),
      version UInt8
    ) ENGINE = ReplacingMergeTree(version)
    ORDER BY order_id
    TTL updated_at + INTERVAL 75 YEAR
    SETTINGS max_bytes_to_merge_at_max_space_in_pool = 0
    COMMENT 'Synthetic shipments, a row for each change of state: read it with FINAL'`,
    ...stages.map(
      ({ state, share }, stage) => `INSERT INTO ${database}.shipments
      SELECT
        number + 1,
        '${state}',
        ${oneOf(['Post', 'Courier', 'Freight', 'Locker'], 40, 2)},
        ${timeOf('number', scaled(ORDERS, scale))} + ${stage * 86400 + 3600} + ${below(36_000, 41 + stage)},
        ${stage + 1}
      FROM numbers(${scaled(SHIPMENTS, scale)})
      WHERE ${fraction(44)} < ${share} ${ONE_BLOCK}`,
    ),
  ];
}

/** A shop's year, for joins, partitions, a skip index, a projection, a TTL and FINAL. */
export function shopStatements(options: SampleOptions): string[] {
  return [
    `CREATE DATABASE ${options.database} ENGINE = Atomic COMMENT 'Synthetic sample data: a shop'`,
    ...catalogStatements(options),
    ...orderStatements(options),
    ...shipmentStatements(options),
  ];
}
