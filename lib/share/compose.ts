/** From what a sender has on screen to what goes into a link. */
import type { ChartSpec } from '@/lib/chart/spec';
import type { Comparison, Runs, Side } from '@/lib/plan/compare/comparison';
import type { Plan } from '@/lib/plan/model';
import type { RenderingChoices } from '@/lib/result/rendering-choices';
import { createMasker, NO_MASKER, type Masker } from '@/lib/sql/masker';
import { parametersFor } from '@/lib/sql/parameters';
import { MAX_TITLE_CHARS, type LinkContent, type StoredSnapshot } from './content';
import { onlySettings } from './setting-names';
import { storePlan } from './snapshot-plan';
import { storeRows, type Rows } from './snapshot-rows';

/** It has no place for a connection, so none can get into a link. */
export interface Shareable {
  sql: string;
  title?: string;
  params?: Record<string, string>;
  settings?: Record<string, string>;
  view?: LinkContent['view'];
  chart?: ChartSpec;
  renderings?: RenderingChoices;
  engineVersion?: string;
  /** When the rows were read, or else the plan was; milliseconds since the epoch. */
  takenAt?: number;
  rows?: Rows;
  plan?: Plan;
  comparison?: Comparison;
  /** The parameters of the pinned query. They do not go in, but its plan may repeat a secret one. */
  pinnedWith?: Record<string, string>;
}

export interface ShareChoices {
  masksSecrets: boolean;
  /** Unset, no rows go in. */
  maxRows?: number;
  plan?: boolean;
  comparison?: boolean;
}

export function maskerOf({ sql, params, settings = {}, comparison, pinnedWith = {} }: Shareable): Masker {
  return createMasker([sql, comparison?.before.sql ?? ''], [parametersFor(sql, params), settings, pinnedWith]);
}

function unlessEmpty<Value extends object>(record: Value): Value | undefined {
  return Object.keys(record).length > 0 ? record : undefined;
}

function storeComparison({ before, after, measurement }: Comparison, masker: Masker): StoredSnapshot['comparison'] {
  const side = ({ sql, plan }: Side) => ({ sql: sql && masker.sql(sql), plan: storePlan(plan, masker) });
  const runs = ({ digests: [first, last], ...rest }: Runs): Runs => ({
    ...rest,
    digests: [
      { ...first, names: maskNames(first.names) },
      { ...last, names: maskNames(last.names) },
    ],
  });
  const maskNames = (line: string): string => masker.text(line.replaceAll("\\'", "'"));
  return {
    before: side(before),
    after: side(after),
    measurement: measurement && {
      basis: measurement.basis,
      before: measurement.before && runs(measurement.before),
      after: runs(measurement.after),
    },
  };
}

export function composeLink(source: Shareable, choices: ShareChoices): LinkContent {
  const { sql, title, chart, renderings = {}, engineVersion, takenAt = Date.now() } = source;
  const masker = choices.masksSecrets ? maskerOf(source) : NO_MASKER;
  // A column without an alias is named after its expression, literals included.
  const name = (column?: string): string | undefined => column && masker.text(column);
  const { maxRows } = choices;
  const rows = maxRows && source.rows ? storeRows(source.rows, maxRows, masker) : undefined;
  const plan = choices.plan && source.plan ? storePlan(source.plan, masker) : undefined;
  const comparison = choices.comparison && source.comparison ? storeComparison(source.comparison, masker) : undefined;
  return {
    sql: masker.sql(sql),
    title: name(title)?.slice(0, MAX_TITLE_CHARS),
    params: unlessEmpty(masker.values(parametersFor(sql, source.params))),
    settings: unlessEmpty(masker.values(onlySettings(source.settings ?? {}))),
    view: source.view === 'result' ? undefined : source.view,
    chart: chart && { ...chart, x: name(chart.x), y: chart.y.map(masker.text), split: name(chart.split) },
    renderings: unlessEmpty(
      Object.fromEntries(
        Object.entries(renderings).map(([column, choice]) => [
          masker.text(column),
          choice.as === 'bar' ? { ...choice, tintBy: name(choice.tintBy) } : choice,
        ]),
      ),
    ),
    snapshot: (rows ?? plan ?? comparison) && { takenAt, engineVersion, rows, plan, comparison },
  };
}
