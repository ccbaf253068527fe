import type { Engine } from './engine';
import { selectRows } from './select';

export interface ServerSetting {
  name: string;
  /** What the login has when nothing changes it. */
  value: string;
  /** Markdown. */
  description: string;
  /** Empty on old servers. */
  type: string;
  /** The login may not change it. */
  isLocked: boolean;
}

/** The settings that the engine knows, less the obsolete ones. */
export async function listSettings(engine: Engine, signal?: AbortSignal): Promise<ServerSetting[]> {
  // The table's columns differ from version to version.
  const rows = await selectRows(engine, { sql: 'SELECT * FROM system.settings', signal });
  return rows
    .filter((row) => row.is_obsolete !== '1')
    .map((row) => ({
      name: row.name!,
      value: row.value ?? '',
      description: (row.description ?? '').trim(),
      type: row.type ?? '',
      isLocked: row.readonly === '1',
    }));
}
