import { Fragment, type ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { formatCount } from '@/lib/format';
import type { LinkContent } from '@/lib/share/content';
import styles from './share.module.css';

const MAX_COLORED_CHARS = 20_000;
const MAX_SHOWN_CHARS = 200_000;

function Text({ text, isSql }: { text: string; isSql?: boolean }): ReactNode {
  return (
    <pre tabIndex={0}>
      {isSql && text.length <= MAX_COLORED_CHARS ? <SqlText sql={text} /> : text.slice(0, MAX_SHOWN_CHARS)}
      {text.length > MAX_SHOWN_CHARS && `\n… and ${formatCount(text.length - MAX_SHOWN_CHARS)} more characters`}
    </pre>
  );
}

function Folded({ summary, text }: { summary: string; text: string }): ReactNode {
  return (
    <details>
      <summary>{summary}</summary>
      <Text text={text} />
    </details>
  );
}

function pairs<Value>(record: Record<string, Value> | undefined, describe: (value: Value) => string): ReactNode {
  const lines = Object.entries(record ?? {}).map(([name, value]) => `${name} = ${describe(value)}`);
  return lines.length > 0 && <Text text={lines.join('\n')} />;
}

/** Everything in a link, read from the very object that is encoded. */
export function LinkContents({ content }: { content: LinkContent }): ReactNode {
  const { sql, title, params, settings, view, chart, renderings, snapshot } = content;
  const { rows, plan, comparison } = snapshot ?? {};
  const drawn = chart && [chart.x, ...chart.y, chart.split].filter(Boolean).join(', ');
  const entries: Record<string, ReactNode> = {
    Title: title,
    SQL: <Text text={sql ?? ''} isSql />,
    Parameters: pairs(params, String),
    Settings: pairs(settings, String),
    View: view,
    Chart: chart && `${chart.kind} of ${drawn}`,
    Columns: pairs(renderings, (choice) => Object.values(choice).filter(Boolean).join(', ')),
    Snapshot:
      snapshot && `${new Date(snapshot.takenAt).toLocaleString()}, ClickHouse ${snapshot.engineVersion ?? 'unknown'}`,
    Rows: rows && <Folded summary="Names, types and values" text={rows.tsv} />,
    Plan: plan && (
      <Folded
        summary={`Steps, tables, columns and conditions${plan.summary ? ', with timings' : ''}`}
        text={plan.json}
      />
    ),
    Comparison: comparison && (
      <Folded
        summary={`The pinned SQL and both plans${comparison.measurement ? ', with timings' : ''}`}
        text={[comparison.before.sql, comparison.before.plan.json, comparison.after.plan.json].join('\n\n')}
      />
    ),
  };
  return (
    <section aria-label="What goes in" className={styles.contents}>
      <dl>
        {Object.entries(entries).map(
          ([name, value]) =>
            value && (
              <Fragment key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </Fragment>
            ),
        )}
      </dl>
    </section>
  );
}
