/** Puts a link in a new tab. It sets no plan target and starts no run, so nothing is sent to an engine. */
import { outputOf, updateOutput, useOutputs } from '@/components/workbench/outputs';
import { workspace } from '@/components/workspace/workspace';
import { encodeLink, readLink } from '@/lib/share/link';
import { receiveLink, type Received } from '@/lib/share/receive';
import { keepLink, keptLinks } from './kept-links';

function receive(address: string): Received {
  const { content, warning } = readLink(address);
  const received = receiveLink(content);
  return warning ? { ...received, problems: [warning, ...received.problems] } : received;
}

function show(tabId: string, { tab, view, chart, renderings, snapshot, problems }: Received): void {
  updateOutput(tabId, { view, chart, renderings, link: { tab, snapshot, problems } });
  const stop = useOutputs.subscribe(() => {
    if (outputOf(tabId).link) return;
    keepLink(tabId, undefined);
    stop();
  });
}

/** Rejects with a `LinkError`, and then has changed nothing. An exercise is handed on to its own page. */
export async function openLink(address: string, goTo: (path: string) => void): Promise<void> {
  const { exercise } = readLink(address).content;
  if (exercise) return goTo(`/learn/#${encodeLink({ exercise })}`);
  const received = receive(address);
  await workspace.load();
  const tabId = workspace.openTab(received.tab);
  show(tabId, received);
  // Of a Play address only the parameters are kept: it may hold a login.
  const hash = address.indexOf('#');
  const params = Object.entries(received.tab.params).map(([name, value]) => [`param_${name}`, value]);
  keepLink(tabId, `?${new URLSearchParams(params)}#${address.slice(hash + 1)}`);
}

export async function restoreLinks(): Promise<void> {
  await workspace.load();
  for (const [tabId, address] of keptLinks()) {
    const { link, runs } = outputOf(tabId);
    if (link || runs.length > 0) continue;
    if (workspace.getState().tabs.some(({ id }) => id === tabId)) show(tabId, receive(address));
    else keepLink(tabId, undefined);
  }
}
