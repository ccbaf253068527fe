import { FolderOpen } from 'lucide-react';
import { useEffect, useId, useRef, type ReactNode, type RefObject } from 'react';
import { Button } from '@/components/ui/button';
import { errorMessage } from '@/lib/engine/errors';
import { formatBytes } from '@/lib/format';
import { MAX_INPUT_CHARACTERS } from '@/lib/plan/readers/input';
import styles from './plan-page.module.css';

interface PasteFieldProps {
  ref: RefObject<HTMLTextAreaElement | null>;
  label: string;
  note?: string;
  hidden?: boolean;
  /** Also takes a file that is dropped elsewhere on the page, which the browser would open in the page's place. */
  takesStrayDrops: boolean;
  onSubmit(): void;
  onFileOpened(): void;
  onError(message: string): void;
}

/** The textarea owns its text, so whatever is pasted before the page's script has loaded stays. */
export function PasteField(props: PasteFieldProps): ReactNode {
  const { ref, label, note, hidden, takesStrayDrops, onSubmit, onFileOpened, onError } = props;
  const id = useId();
  const picker = useRef<HTMLInputElement>(null);

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      if (file.size > MAX_INPUT_CHARACTERS)
        throw new Error(`A plan may take ${formatBytes(MAX_INPUT_CHARACTERS)} at most.`);
      const { decodePlanFile } = await import('@/lib/plan/decode-plan-file');
      const text = decodePlanFile(new Uint8Array(await file.arrayBuffer()));
      const { readExplain } = await import('@/lib/plan/read-explain');
      // This throws for a file that is no plan, which must not replace what was pasted.
      if (ref.current!.value.trim()) readExplain(text);
      ref.current!.value = text;
      onFileOpened();
    } catch (error) {
      onError(`${file.name} could not be opened. ${errorMessage(error)}`);
    }
  }

  function onDrag(event: DragEvent): void {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void open(event.dataTransfer.files[0]);
  }

  useEffect(() => {
    const area = takesStrayDrops ? document.body : ref.current!;
    const listening = new AbortController();
    area.addEventListener('dragover', onDrag, { signal: listening.signal });
    area.addEventListener('drop', onDrag, { signal: listening.signal });
    return () => listening.abort();
  });

  return (
    <div className={styles.field} hidden={hidden}>
      <div className={styles.caption}>
        <label htmlFor={id}>{label}</label>
        <span>{note}</span>
        <Button size="sm" variant="ghost" onClick={() => picker.current!.click()}>
          <FolderOpen />
          Open a file
        </Button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ target }) => void open(target.files?.[0]).then(() => (target.value = ''))}
        />
      </div>
      <textarea
        ref={ref}
        id={id}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        placeholder={'Expression\n  Aggregating\n    ReadFromMergeTree (shop.orders)'}
        onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && onSubmit()}
      />
    </div>
  );
}
