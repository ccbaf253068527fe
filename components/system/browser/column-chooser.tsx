import { Columns3 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { SearchField } from '@/components/ui/field';
import { columnsOf, defaultBrowse } from '@/lib/system/browse';
import type { SystemTable } from '@/lib/system/tables';
import styles from './browser.module.css';
import { ToolPopover } from './tool-popover';

interface ColumnChooserProps {
  table: SystemTable;
  /** Never empty. */
  chosen: string[];
  onChange(chosen: string[]): void;
}

export function ColumnChooser({ table, chosen, onChange }: ColumnChooserProps): ReactNode {
  const [text, setText] = useState('');
  const listed = columnsOf(table).filter(({ name }) => name.toLowerCase().includes(text.trim().toLowerCase()));
  const button = (
    <Button variant="ghost">
      <Columns3 />
      Columns
      <span className={styles.count}>
        {chosen.length}/{table.columns.length}
      </span>
    </Button>
  );
  return (
    <ToolPopover label="Columns" button={button}>
      <SearchField label="Find a column" value={text} onChange={({ target }) => setText(target.value)} />
      <div className={styles.choices}>
        {listed.map(({ name, comment }) => (
          <div key={name}>
            <label title={comment}>
              <input
                type="checkbox"
                checked={chosen.includes(name)}
                disabled={chosen.length === 1 && chosen[0] === name}
                onChange={({ target }) =>
                  onChange(target.checked ? [...chosen, name] : chosen.filter((it) => it !== name))
                }
              />
              <span>{name}</span>
            </label>
            <Button variant="ghost" size="sm" aria-label={`Only ${name}`} onClick={() => onChange([name])}>
              Only
            </Button>
          </div>
        ))}
        {listed.length === 0 && <p className={styles.count}>No column has that name.</p>}
      </div>
      <Button size="sm" onClick={() => onChange(defaultBrowse(table).columns)}>
        Reset
      </Button>
    </ToolPopover>
  );
}
