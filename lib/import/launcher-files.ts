/** The page's side of `planhouse FILE...`: collects the files that the launcher holds for it. */
import { siteUrl } from '@/lib/site';

export interface WaitingFile {
  name: string;
  read(): Promise<File>;
}

async function request(path: string, method: string): Promise<Response> {
  const response = await fetch(siteUrl(`planhouse-files/${path}`), { method });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Only the first page to ask gets them. A static host has none, and may not even answer with JSON. */
export async function claimLauncherFiles(): Promise<WaitingFile[]> {
  const launcher = await fetch(siteUrl('planhouse.json'))
    .then((response) => response.json())
    .catch(() => undefined);
  if (!launcher?.files) return [];
  const files: { id: number; name: string }[] = await (await request('claim', 'POST')).json();
  return files.map(({ id, name }) => ({
    name,
    read: async () => new File([await (await request(String(id), 'GET')).blob()], name),
  }));
}
