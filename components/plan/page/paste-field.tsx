import { FolderOpen } from 'lucide-react';
import { useId, useRef, type DragEvent, type ReactNode, type RefObject } from 'react';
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
  onSubmit(): void;
  onError(message: string): void;
}

/** The textarea owns its text, so whatever is pasted before the page's script has loaded stays. */
export function PasteField({ ref, label, note, hidden, onSubmit, onError }: PasteFieldProps): ReactNode {
  const id = useId();
  const picker = useRef<HTMLInputElement>(null);

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      if (file.size > MAX_INPUT_CHARACTERS)
        throw new Error(`A plan may take ${formatBytes(MAX_INPUT_CHARACTERS)} at most.`);
      const { decodeText } = await import('@/lib/text/decode');
      const { text } = decodeText(new Uint8Array(await file.arrayBuffer()));
      const { readExplain } = await import('@/lib/plan/read-explain');
      // This throws for a file that is no plan, which must not replace what was pasted.
      if (ref.current!.value.trim()) readExplain(text);
      ref.current!.value = text;
      onSubmit();
    } catch (error) {
      onError(`${file.name} could not be opened. ${errorMessage(error)}`);
    }
  }

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void open(event.dataTransfer.files[0]);
  }

  return (
    <div className={styles.field} hidden={hidden} onDragOver={onDrag} onDrop={onDrag}>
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
