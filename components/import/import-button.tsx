import { FileUp } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, type ReactNode } from 'react';
import { useCommands } from '@/components/shell/commands';
import { Button } from '@/components/ui/button';
import { Tooltip } from '@/components/ui/tooltip';
import { openFiles } from './open-files';

const KEYWORDS = ['open', 'upload', 'csv', 'tsv', 'json', 'parquet', 'sql'];

export function ImportButton(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const pick = useCallback(() => input.current?.click(), []);
  const take = useCallback(() => {
    const files = [...(input.current!.files ?? [])];
    // Or the same file, once corrected, could not be picked again.
    input.current!.value = '';
    if (files.length > 0) void openFiles(files);
  }, []);
  // The prerendered input can be given a file before the page is alive.
  useEffect(take, [take]);
  useCommands(useMemo(() => [{ group: 'Files', title: 'Import a file…', keywords: KEYWORDS, run: pick }], [pick]));

  return (
    <>
      <Tooltip label="Make a table from CSV, TSV, JSON or Parquet, or open a .sql file">
        <Button variant="ghost" onClick={pick}>
          <FileUp />
          Import…
        </Button>
      </Tooltip>
      <input
        ref={input}
        type="file"
        multiple
        aria-label="Import file"
        tabIndex={-1}
        className="visually-hidden"
        onChange={take}
      />
    </>
  );
}
