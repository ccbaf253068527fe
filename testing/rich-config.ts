/** A config for chdb with tiered disks, a cache, a role and a cluster of two replicas. */
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';

export interface RichConfig {
  file: string;
  /** With this as HOME, chdb finds the file by itself. */
  home: string;
  remove(): void;
}

function configuration(folder: string, file: string, port: number): string {
  // Two replicas with one address would be read as one.
  const replicas = ['127.0.0.1', 'localhost'].map(
    (host) => `<replica><host>${host}</host><port>${port}</port></replica>`,
  );
  return `<clickhouse>
  <tcp_port>${port}</tcp_port>
  <remote_servers><pair><shard>${replicas.join('')}</shard></pair></remote_servers>
  <storage_configuration>
    <disks>
      <fast><path>${folder}/fast/</path></fast>
      <slow><path>${folder}/slow/</path></slow>
      <blobs><type>local_blob_storage</type><path>${folder}/blobs/</path></blobs>
      <cached><type>cache</type><disk>blobs</disk><path>blobs</path><max_size>104857600</max_size></cached>
    </disks>
    <policies><tiered><volumes><recent><disk>fast</disk></recent><archive><disk>slow</disk><perform_ttl_move_on_insert>0</perform_ttl_move_on_insert></archive></volumes></tiered></policies>
  </storage_configuration>
  <merge_tree><parts_to_throw_insert>4321</parts_to_throw_insert></merge_tree>
  <users_config>${file}</users_config>
  <roles><reader><grants><query>GRANT SELECT ON d.*</query><query>REVOKE SELECT(note) ON d.aging</query></grants></reader></roles>
  <users>
    <ann><password/><grants><query>GRANT reader</query></grants></ann>
    <default><password/><profile>default</profile><quota>default</quota><access_management>1</access_management></default>
  </users>
  <profiles><default/></profiles>
  <quotas><default/></quotas>
</clickhouse>`;
}

export async function writeRichConfig(): Promise<RichConfig> {
  // Replicas at the engine's own port are read inside the process. Holding the port keeps anyone else from being asked.
  const listener = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const home = mkdtempSync(`${tmpdir()}/planhouse-config-`);
  const file = `${home}/.clickhouse-local/config.xml`;
  mkdirSync(`${home}/.clickhouse-local`);
  writeFileSync(file, configuration(home, file, (listener.address() as AddressInfo).port));
  const remove = (): void => {
    listener.close();
    rmSync(home, { recursive: true });
  };
  return { file, home, remove };
}
