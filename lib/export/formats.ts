export const EXPORT_FORMATS = {
  csv: { label: 'CSV', extension: 'csv', mediaType: 'text/csv' },
  spreadsheet: { label: 'CSV for spreadsheets', extension: 'csv', mediaType: 'text/csv' },
  tsv: { label: 'TSV', extension: 'tsv', mediaType: 'text/tab-separated-values' },
  jsonl: { label: 'JSON lines', extension: 'jsonl', mediaType: 'application/jsonl' },
  parquet: { label: 'Parquet', extension: 'parquet', mediaType: 'application/vnd.apache.parquet' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
export type TextFormat = Exclude<ExportFormat, 'parquet'>;
