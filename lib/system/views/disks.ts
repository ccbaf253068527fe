import type { Row } from '@/lib/engine/select';

/** "local", "S3", "S3, cached": from a row of system.disks, of any version. */
export function diskKind({ type, object_storage_type: storage, cache_path: cachePath }: Row): string {
  const kind = storage && storage !== 'None' ? storage : (type ?? 'local');
  const name = /^local$/i.test(kind)
    ? /object/i.test(type ?? '')
      ? 'local object storage'
      : 'local'
    : kind.replace(/^s3/, 'S3');
  return cachePath ? `${name}, cached` : name;
}

/** Undefined for object storage, which reports the largest UInt64 as its size. */
export function diskUsage(row: Row): { usedBytes: number; totalBytes: number } | undefined {
  const totalBytes = Number(row.total_space);
  return totalBytes > 0 && totalBytes < 2 ** 63
    ? { usedBytes: totalBytes - Number(row.free_space), totalBytes }
    : undefined;
}

/** What a volume is by its place in a policy. A lone volume is neither hot nor cold. */
export function volumeTier(index: number, count: number): 'hot' | 'warm' | 'cold' | undefined {
  if (count < 2) return undefined;
  return index === 0 ? 'hot' : index === count - 1 ? 'cold' : 'warm';
}
