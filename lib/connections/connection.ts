/** An engine, with what the product knows about it: its name, its schema and whether it answers. */
import { createStore, type StoreApi } from 'zustand/vanilla';
import { createCatalog, type Catalog } from '@/lib/catalog/catalog';
import type { Engine } from '@/lib/engine/engine';
import { MAY_HAVE_APPLIED, QueryError } from '@/lib/engine/errors';
import { failureError, mayBeConnectionFailure, type Failure } from './failures';
import { explainLack } from './lacks';
import type { ConnectionColor } from './profile';

export type Verdict = { state: 'up'; version: string; database: string } | ({ state: 'down' } & Failure);
/** `idle` is the in-browser engine, until it has started. */
export type Standing = Verdict | { state: 'idle'; title: string };
export type Health = Standing | { state: 'unknown' };

export interface Link {
  /** A request that fails because the connection does is rejected with the cause and its remedy. */
  engine: Engine;
  /** For what the user did not ask for. It refuses where `engine` would first have to be downloaded or started. */
  passiveEngine: Pick<Engine, 'execute'>;
  catalog: Catalog;
  health: Pick<StoreApi<Health>, 'getState' | 'getInitialState' | 'subscribe'>;
  /** Asks whether the engine answers, and updates `health`. Never rejects. */
  check(): Promise<Standing>;
  /** Where a fresh session starts. */
  database(): string;
}

/** A new object whenever its profile changes. `engine` stays the same for as long as the address and login do. */
export interface Connection extends Link {
  id: string;
  name: string;
  kind: 'embedded' | 'browser' | 'server';
  color: ConnectionColor;
  /** A server's URL, which holds no login. */
  url?: string;
}

export interface LinkSource {
  /** Called once, by the first request. */
  open(): Promise<Engine>;
  /** Never rejects. */
  test(engine: Engine): Promise<Standing>;
  isAsleep?(engine: Engine): boolean;
  /** The database that the login names, if any. */
  database?: string;
}

export function createLink(source: LinkSource): Link {
  const health = createStore<Health>(() => ({ state: 'unknown' }));
  let opening: Promise<Engine> | undefined;
  let checking: Promise<Standing> | undefined;
  let database = source.database || 'default';
  const open = (): Promise<Engine> => (opening ??= source.open());

  async function test(): Promise<Standing> {
    const verdict = await source.test(await open());
    const recovered = verdict.state === 'up' && health.getState().state === 'down';
    const moved = verdict.state === 'up' && verdict.database !== database;
    if (moved) database = verdict.database;
    health.setState(verdict, true);
    if (recovered || moved) catalog.invalidate();
    return verdict;
  }
  const check = (): Promise<Standing> => (checking ??= test().finally(() => (checking = undefined)));

  const engine: Engine = {
    async execute(request) {
      const wasUp = health.getState().state === 'up';
      try {
        const response = await (await open()).execute(request);
        if (health.getState().state === 'down') void check();
        return response;
      } catch (error) {
        if (!(error instanceof QueryError)) throw error;
        if (!mayBeConnectionFailure(error)) throw explainLack(error, request) ?? error;
        // A statement can earn the same codes by itself, as `USE nowhere` does. Only a plain query tells them apart.
        const verdict = await check();
        request.signal?.throwIfAborted();
        if (verdict.state !== 'down') throw error;
        const mayHaveRun = wasUp && verdict.cause === 'unreachable' && error.mayHaveApplied;
        const warning = mayHaveRun ? `\n${MAY_HAVE_APPLIED}` : '';
        throw failureError({ ...verdict, message: verdict.message + warning });
      }
    },
    progress: async (queryId) => (await open()).progress(queryId),
    closeSession: async (sessionId) => (await opening)?.closeSession(sessionId),
  };
  const passiveEngine: Link['passiveEngine'] = {
    async execute(request) {
      if (source.isAsleep?.(await open())) throw new QueryError('The engine has not started.', { kind: 'connection' });
      return engine.execute(request);
    },
  };
  const catalog = createCatalog(passiveEngine);
  return { engine, passiveEngine, catalog, health, check, database: () => database };
}

/** Sends nothing anywhere, and answers every request with `failure`. */
export function refusingLink(failure: Failure, database?: string): Link {
  const engine: Engine = {
    execute: () => Promise.reject(failureError(failure)),
    progress: async () => undefined,
    closeSession: async () => {},
  };
  return createLink({ open: async () => engine, test: async () => ({ state: 'down', ...failure }), database });
}
