/** The engine's worker. `scripts/pack-engine.ts` bundles it, so it imports nothing from outside this folder. */
import { Chdb, Refusal } from './chdb';
import { isRevoked, withHeartbeat } from './heartbeat';
import { INPUT_PATH, type Booted, type Order, type Outcome, type Report } from './messages';

let chdb: Chdb;
const connections = new Map<number, bigint>();

function report(message: Report, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function compile(packed: Blob): Promise<WebAssembly.Module> {
  const bytes = packed.stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { 'Content-Type': 'application/wasm' } }));
}

async function boot({ scriptUrl, source }: Order & { type: 'boot' }): Promise<Booted> {
  const module = source instanceof Blob ? await compile(source) : source;
  chdb = await Chdb.load(scriptUrl, module);
  chdb.prepare((bytes) => report({ type: 'output', bytes }, [bytes.buffer]));
  return { module, shared: crossOriginIsolated ? chdb.controls() : undefined };
}

async function query({ connection, sql, format, data, stopUrl }: Order & { type: 'query' }): Promise<Outcome> {
  if (data) {
    const bytes = await data.arrayBuffer().catch((error: Error) => {
      throw new Refusal(`The data could not be read: ${error.message}`);
    });
    chdb.files.writeFile(INPUT_PATH, new Uint8Array(bytes), { canOwn: true });
  }
  chdb.controls().cancel[0] = 0;
  chdb.controls().counters.fill(0n, 1);
  if (!connections.has(connection)) connections.set(connection, chdb.connect());
  const run = (): Outcome => chdb.query(connections.get(connection)!, sql, format);
  const beat = (): void => {
    const { cancel, counters } = chdb.controls();
    report({ type: 'progress', counters: counters.slice() });
    if (!cancel[0] && isRevoked(stopUrl!)) cancel[0] = 1;
  };
  try {
    return stopUrl ? withHeartbeat(beat, run) : run();
  } finally {
    if (data) chdb.files.unlink(INPUT_PATH);
  }
}

async function obey(order: Order): Promise<Booted | Outcome | undefined> {
  if (order.type === 'boot') return boot(order);
  if (order.type === 'query') return query(order);
  const connection = connections.get(order.connection);
  if (connections.delete(order.connection)) chdb.close(connection!);
  return undefined;
}

addEventListener('message', ({ data }: MessageEvent<Order>) => {
  obey(data).then(
    (value) => report({ type: 'done', value }),
    (error) =>
      report({ type: error instanceof Refusal ? 'refused' : 'crashed', message: error?.message ?? `${error}` }),
  );
});
