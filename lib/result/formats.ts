/** What the product must know about ClickHouse's output formats in order to show or save them. */

const BINARY =
  /^(?:Parquet|Arrow|ORC|Avro|Native|Buffers|RowBinary|RawBLOB|MsgPack|BSON|Protobuf|CapnProto|Npy|PNG|ODBCDriver|MySQLWire|PostgreSQLWire|SQLite)/i;

const EXTENSIONS: [RegExp, string][] = [
  [/^CSV/i, 'csv'],
  [/^(?:TSV|TabSeparated)/i, 'tsv'],
  [/^(?:NDJSON|JSONL|JSON(?!Object).*EachRow)/i, 'jsonl'],
  [/^JSON/i, 'json'],
  [/^(?:Markdown|MD)$/i, 'md'],
  [/^SQLInsert$/i, 'sql'],
  [/^ArrowStream$/i, 'arrows'],
];
const OWN_EXTENSION = /^(?:Parquet|Arrow|ORC|Avro|Native|MsgPack|Npy|PNG|SQLite|XML)$/i;

export function isBinaryFormat(format: string): boolean {
  return BINARY.test(format);
}

export function fileExtension(format: string): string {
  if (OWN_EXTENSION.test(format)) return format.toLowerCase();
  return EXTENSIONS.find(([pattern]) => pattern.test(format))?.[1] ?? (isBinaryFormat(format) ? 'bin' : 'txt');
}
