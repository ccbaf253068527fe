/** Brings an instance of the engine up, and tells the page how far that is. */
import { errorMessage, QueryError } from '../errors';
import { Connection } from './connection';
import { buildOf, download, engineUrl, forgetDownload, readManifest, sizeOf, type Manifest } from './download';
import { Instance } from './instance';
import { browserStatus, whyUnsupported, type BrowserStatus } from './status';

const show = (status: BrowserStatus): void => browserStatus.setState(status, true);

export class Starter {
  private compiled: { manifest: Manifest; source: WebAssembly.Module } | undefined;
  private hasFailed = false;

  /** Resolves to the new instance's first connection. */
  async start(): Promise<Connection> {
    try {
      const lack = whyUnsupported();
      if (lack) throw new Error(lack);
      show({ phase: 'starting' });
      const { manifest, source } = this.compiled ?? (await this.fetch());
      show({ phase: 'starting' });
      return await this.boot(manifest, source);
    } catch (cause) {
      this.hasFailed = true;
      const message = errorMessage(cause);
      show({ phase: 'failed', message });
      throw new QueryError(message, { kind: 'connection', cause });
    }
  }

  private async fetch(): Promise<{ manifest: Manifest; source: Blob }> {
    try {
      const manifest = await readManifest();
      const build = buildOf(manifest);
      const onProgress = (loadedBytes: number): void =>
        show({ phase: 'downloading', loadedBytes, totalBytes: sizeOf(build) });
      return { manifest, source: await download(build, this.hasFailed, onProgress) };
    } catch (cause) {
      throw new Error(`The in-browser engine could not be downloaded: ${errorMessage(cause)}.`, { cause });
    }
  }

  private async boot(manifest: Manifest, source: Blob | WebAssembly.Module): Promise<Connection> {
    const instance = new Instance(engineUrl(manifest.worker));
    try {
      this.compiled = { manifest, source: await instance.boot(engineUrl(buildOf(manifest).script), source) };
      const connection = await Connection.open(instance);
      const [row] = await connection.rows<[string]>('SELECT version()');
      show({ phase: 'ready', version: row![0] });
      return connection;
    } catch (cause) {
      instance.end(errorMessage(cause));
      if (!this.compiled) await forgetDownload();
      throw new Error(`The in-browser engine could not start. ${errorMessage(cause)}.`, { cause });
    }
  }
}
