/** Which arguments of ClickHouse's functions and engines are credentials, by position. */

export interface CallSite {
  name: string;
  /** The start of each positional argument as written, without a literal's quotes. */
  values: string[];
  /** `table` or `database` after ENGINE, whose arguments differ from the function's. */
  engineOf?: 'table' | 'database';
}

const FORMAT =
  /^(?:auto|NOSIGN|(?:CSV|TSV|TSKV|TabSeparated|JSON|NDJSON|BSON|Parquet|ORC|Arrow|Avro|Native|Values|RowBinary|Raw|LineAs|Protobuf|CapnProto|MsgPack|Npy|One|Regexp|Template|CustomSeparated|MySQLDump|Form|Pretty|Markdown|XML|SQLInsert)[a-z]*)$/i;

/** `s3(url, key, secret, token)`, where a format may stand in place of the key or of the token. */
function objectStore([, key, secret, token]: string[]): number[] {
  if (key === undefined || secret === undefined || FORMAT.test(key)) return [];
  return token === undefined || FORMAT.test(token) ? [1, 2] : [1, 2, 3];
}

const RULES: [name: RegExp, positions: (values: string[], engineOf: CallSite['engineOf']) => number[]][] = [
  [/azure/i, (values) => (FORMAT.test(values[3] ?? '') ? [] : [4])],
  [/^(?:s3(?:queue)?|gcs|oss|cosn|(?:iceberg|deltalake|hudi|paimon)(?:s3)?)$/i, objectStore],
  // The table is one argument, `db.table` or `numbers(1)`, or two.
  [/^remote(?:secure)?$/i, (values) => (/[.(]/.test(values[1] ?? '') ? [3] : [4])],
  [
    /^(?:materialized?)?(?:mysql|postgresql)$/i,
    (values, engineOf) => (engineOf === 'database' || values.length === 4 ? [3] : [4]),
  ],
  [/^mongodb$/i, (values) => (values[0]?.includes('://') ? [] : [4])],
  [/^externaldistributed$/i, () => [5]],
  [/^redis$/i, (_, engineOf) => (engineOf ? [2] : [4])],
  [/^arrowflight$/i, () => [3]],
  [/^(?:ytsaurus|datalakecatalog)$/i, () => [2]],
  [/^(?:(?:try)?(?:en|de)crypt|aes_(?:en|de)crypt_mysql|hmac)$/i, () => [2]],
];

/** Undefined for a function that takes no credentials. */
export function secretPositions({ name, values, engineOf }: CallSite): number[] | undefined {
  // `s3Cluster` and its kin take the cluster's name first.
  const plain = name.replace(/cluster$/i, '');
  const shift = plain === name ? 0 : 1;
  const rule = RULES.find(([names]) => names.test(plain))?.[1];
  return rule?.(values.slice(shift), engineOf).map((position) => position + shift);
}
