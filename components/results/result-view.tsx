import type { ReactNode } from 'react';
import { formatBytes } from '@/lib/format';
import type { QueryResult } from '@/lib/result/read-result';

export function ResultView({ result }: { result: QueryResult; sql: string }): ReactNode {
  return <p>{formatBytes(result.byteLength)}</p>;
}
