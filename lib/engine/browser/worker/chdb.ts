/** chdb-wasm's C interface. The package's own wrapper can neither reuse a compiled module nor write to a device. */
import { OUTPUT_PATH, type Controls, type Outcome } from './messages';

interface Emscripten {
  ccall<T = bigint>(name: string, returns: 'number', types: string[], values: unknown[]): T;
  UTF8ToString(address: number): string;
  _malloc(bytes: number): number;
  _free(address: number): void;
  FS: {
    makedev(major: number, minor: number): number;
    registerDevice(device: number, operations: object): void;
    mkdev(path: string, device: number): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    unlink(path: string): void;
  };
}

/** The engine's own error, after which it is still sound. */
export class Refusal extends Error {}

/** One that Emscripten does not use. */
const DEVICE_MAJOR = 200;

export class Chdb {
  private constructor(
    private readonly runtime: Emscripten,
    private readonly memory: WebAssembly.Memory,
  ) {}

  static async load(scriptUrl: string, module: WebAssembly.Module): Promise<Chdb> {
    const { default: create } = await import(scriptUrl);
    let memory: WebAssembly.Memory | undefined;
    const runtime = await new Promise<Emscripten>((resolve, reject) => {
      const instantiateWasm = (imports: WebAssembly.Imports, done: (...made: unknown[]) => void): void => {
        WebAssembly.instantiate(module, imports)
          .then((instance) => {
            // The threaded build imports its memory, and the other exports it.
            const values = [instance.exports, ...Object.values(imports)].flatMap((group) => Object.values(group));
            memory = values.find((value) => value instanceof WebAssembly.Memory);
            done(instance, module);
          })
          .catch(reject);
      };
      create({ mainScriptUrlOrBlob: scriptUrl, instantiateWasm }).then(resolve, reject);
    });
    return new Chdb(runtime, memory!);
  }

  get files(): Emscripten['FS'] {
    return this.runtime.FS;
  }

  /** Ask anew each time: unshared memory moves when it grows. */
  controls(): Controls {
    const { buffer } = this.memory;
    return {
      cancel: new Int32Array(buffer, this.cancelAddress, 1),
      counters: new BigInt64Array(buffer, this.progressAddress, 4),
    };
  }

  private cancelAddress = 0;
  private progressAddress = 0;

  /** Call it once, before the first query. */
  prepare(onOutput: (bytes: Uint8Array) => void): void {
    this.cancelAddress = Number(this.call('cancel_flag_addr'));
    this.progressAddress = Number(this.call('progress_addr'));
    const device = this.files.makedev(DEVICE_MAJOR, 0);
    this.files.registerDevice(device, {
      llseek: () => 0,
      write: (_stream: unknown, _heap: unknown, address: number, length: number) => {
        onOutput(this.copy(address, length));
        return length;
      },
    });
    this.files.mkdev(OUTPUT_PATH, device);
  }

  connect(): bigint {
    return this.withText('', (path) => this.call('connect', path));
  }

  close(connection: bigint): void {
    this.call('close_conn', connection);
  }

  query(connection: bigint, sql: string, format: string): Outcome {
    const result = this.withText(sql, (text) =>
      this.withText(format, (name) => this.call('query_conn', connection, text, name)),
    );
    if (!result) throw new Error('it gave no result');
    const read = (field: string): number => Number(this.call(`result_${field}`, result));
    try {
      const error = read('error') && this.runtime.UTF8ToString(read('error'));
      if (error) throw new Refusal(error);
      const bytes = this.copy(read('buffer'), read('length'));
      return { bytes, readRows: read('scanned_rows'), readBytes: read('scanned_bytes') };
    } finally {
      this.call('free_result', result);
    }
  }

  private call(name: string, ...values: bigint[]): bigint {
    return this.runtime.ccall(`chdb_wasm_${name}`, 'number', Array(values.length).fill('number'), values);
  }

  private copy(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length).slice();
  }

  /** On the heap: `ccall` would put the text on the stack, which a long statement overruns. */
  private withText<T>(text: string, work: (address: bigint) => T): T {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = Number(this.runtime._malloc(bytes.length));
    if (!address) throw new Error('it ran out of memory');
    new Uint8Array(this.memory.buffer).set(bytes, address);
    const result = work(BigInt(address));
    this.runtime._free(address);
    return result;
  }
}
