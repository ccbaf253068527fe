import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { localEngine, useLocalEngineStarted } from '@/components/browser-engine/local-engine';
import { SqlText } from '@/components/reference/example-block';
import { CopyButton } from '@/components/ui/copy-button';
import { Gate } from '@/lib/engine/gate';
import type { Playground as Definition } from '@/lib/examples/playgrounds';
import { createResult, readResult, type QueryResult } from '@/lib/result/read-result';
import { LiveResult } from './live-result';
import styles from './playground.module.css';

interface Answer {
  sql: string;
  result?: QueryResult;
  error?: unknown;
}

async function ask(sql: string): Promise<Answer> {
  try {
    const response = await localEngine().execute({ sql });
    const result = createResult(response, sql);
    await readResult(result, response);
    return { sql, result };
  } catch (error) {
    return { sql, error };
  }
}

/** Sliders that rewrite a query, above the engine's answer to it. */
export function Playground({ playground: { sliders, sql: write } }: { playground: Definition }): ReactNode {
  const id = useId();
  const [moved, setMoved] = useState<Record<string, number>>();
  const valueOf = (name: string): number => moved?.[name] ?? sliders.find((slider) => slider.name === name)!.initial;
  const sql = write(valueOf);
  // The in-browser engine is a large download, which only the user may start.
  const isLive = useLocalEngineStarted() || moved !== undefined;
  const [answer, setAnswer] = useState<Answer>();
  const turn = useRef(new Gate(1));

  // One query at a time, and then the latest: a drag shows answers as fast as they come, and stops no query.
  useEffect(() => {
    if (!isLive) return;
    const outdated = new AbortController();
    turn.current.enter(outdated.signal).then(
      (leave) => ask(sql).then(setAnswer).finally(leave),
      () => {},
    );
    return () => outdated.abort();
  }, [sql, isLive]);

  return (
    <section className={styles.playground} aria-label="Playground">
      <div className={styles.sliders}>
        {sliders.map(({ name, min, max, step }) => (
          <div key={name}>
            <label htmlFor={`${id}-${name}`}>{name}</label>
            <span aria-hidden>{valueOf(name)}</span>
            <input
              id={`${id}-${name}`}
              type="range"
              {...{ min, max, step }}
              value={valueOf(name)}
              onChange={({ target }) => setMoved({ ...moved, [name]: target.valueAsNumber })}
            />
          </div>
        ))}
      </div>
      <div className={styles.sql}>
        <pre>
          <SqlText sql={sql} />
        </pre>
        <CopyButton label="Copy the query" text={sql} />
      </div>
      {answer ? <LiveResult {...answer} /> : <p>{isLive ? 'Asking the engine…' : 'Move a slider to run it.'}</p>}
    </section>
  );
}
