/** The ways to a workspace file. Its code is loaded when one is used. */
import { note, openFiles } from '@/components/import/open-files';
import { errorMessage } from '@/lib/engine/errors';

function exportFile(): void {
  import('./workspace-file')
    .then(({ exportWorkspace }) => exportWorkspace())
    .then(
      () => note('info', 'The file has no connection passwords, but its tabs and saved queries are as you wrote them.'),
      (error: unknown) => note('error', `The workspace could not be exported. ${errorMessage(error)}`),
    );
}

function pickFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.planhouse' });
  input.onchange = () => void openFiles([...(input.files ?? [])]);
  input.click();
}

export const WORKSPACE_ACTIONS = [
  { label: 'Export workspace', onSelect: exportFile },
  { label: 'Import workspace…', onSelect: pickFile },
];
