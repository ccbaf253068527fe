/** A client's look at a query's progress. The meter answers it, so that it is not counted among that query's reads. */
import type { Meter } from '../engine/meter';
import { CONNECTION_SETTING } from '../engine/messages';
import type { RequestOptions } from './options';
import type { Runs } from './runs';

const FIGURE = '(?:read_rows|read_bytes|total_rows_approx|written_rows|written_bytes|memory_usage|elapsed)';
const PROGRESS_QUERY = new RegExp(
  String.raw`^(SELECT ${FIGURE}(?:, ${FIGURE})* FROM system\.processes) WHERE query_id = '([^'\\]*)'$`,
);

/** The result, or undefined if the request is anything but the plain form of that look. */
export async function answerProgress(
  sql: string,
  options: RequestOptions,
  runs: Runs,
  meter: () => Promise<Meter>,
): Promise<{ text: string; rows: number } | undefined> {
  const [, select, queryId] = PROGRESS_QUERY.exec(sql) ?? [];
  const isPlain = !options.session && options.settings.size === 0 && queryId !== options.queryId;
  if (!select || !isPlain || options.defaultFormat !== 'TabSeparatedWithNamesAndTypes') return undefined;

  const connectionId = runs.find(queryId!)?.connection?.id;
  const { meta, data } = await (
    await meter()
  ).look(`${select} WHERE Settings['${CONNECTION_SETTING}'] = '${connectionId ?? 'none'}'`);
  const lines = [meta.map((column) => column.name), meta.map((column) => column.type), ...data];
  return { text: lines.map((line) => `${line.join('\t')}\n`).join(''), rows: data.length };
}
