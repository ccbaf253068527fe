import { ArrowLeft } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Segmented } from '@/components/ui/segmented';
import { plural } from '@/lib/format';
import { hasAnsi } from '@/lib/result/ansi';
import { readColor } from '@/lib/result/color';
import type { Rendering } from '@/lib/result/rendering';
import { encodeText, hasStrayBytes, hexOfBytes, spellStrayBytes } from '@/lib/result/text';
import { unwrapType } from '@/lib/result/types';
import type { Leaf, Value } from '@/lib/result/value';
import { ColorFacts } from '../rendering-swatch';
import { Finalize } from './finalize';
import { HexView } from './hex-view';
import styles from './inspector.module.css';
import { LongText } from './long-text';
import { ValueTree } from './value-tree';

const LABELS = { tree: 'Tree', ansi: 'Colours', text: 'Text', hex: 'Hex' };
type Mode = keyof typeof LABELS;

interface ValueViewProps {
  value: Value;
  rendering: Rendering;
  sql: string;
  /** Left out for a value inside another. */
  columnName?: string;
}

/** The ways to show a value, the best first. */
function modesOf(value: Value, text: string, isState: boolean): Mode[] {
  if (value.kind !== 'leaf') return ['tree', 'text'];
  if (isState || hasStrayBytes(text)) return ['hex', 'text'];
  return hasAnsi(text) ? ['ansi', 'text', 'hex'] : ['text', 'hex'];
}

export function ValueView({ value, rendering, sql, columnName }: ValueViewProps): ReactNode {
  const text = value.kind === 'leaf' ? (value.value ?? '') : value.text;
  const type = value.type && unwrapType(value.type);
  const isState = type?.family === 'AggregateFunction';
  const bytes = useMemo(() => encodeText(text), [text]);
  const modes = useMemo(() => modesOf(value, text, isState), [value, text, isState]);
  const [chosenMode, setMode] = useState<Mode>();
  const [opened, setOpened] = useState<{ leaf: Leaf; label: string }>();
  const mode = chosenMode && modes.includes(chosenMode) ? chosenMode : modes[0]!;
  if (value.kind === 'leaf' && value.value === null) return <p className={styles.nothing}>NULL</p>;

  const encoding = rendering.kind === 'color' ? rendering.encoding : ({ space: 'hex' } as const);
  const color = readColor(text, encoding);
  const size = plural(bytes.length, 'byte') + (!isState && modes[0] === 'hex' ? ', not valid UTF-8' : '');
  return (
    <>
      {opened && (
        <>
          <div className={styles.toolbar}>
            <Button size="sm" autoFocus onClick={() => setOpened(undefined)}>
              <ArrowLeft /> Back
            </Button>
            <span className={styles.size}>{opened.label}</span>
            <CopyButton label="Copy this item" text={() => spellStrayBytes(opened.leaf.value ?? 'NULL')} />
          </div>
          <ValueView value={opened.leaf} rendering={rendering} sql={sql} />
        </>
      )}
      <div className={styles.view} hidden={!!opened}>
        <div className={styles.toolbar}>
          <Segmented<Mode>
            label="Show the value as"
            value={mode}
            onChange={setMode}
            options={modes.map((value) => ({ value, label: LABELS[value] }))}
          />
          <span className={styles.size}>{value.kind === 'leaf' ? size : plural(value.items.length, 'item')}</span>
          {mode === 'hex' && <CopyButton label="Copy as hex" text={() => hexOfBytes(bytes)} />}
        </div>
        {isState && <Finalize state={bytes} type={type.text} sql={sql} columnName={columnName} />}
        {color && (
          <div className={styles.color}>
            <span role="img" aria-label={color.hex} style={{ background: color.hex }} />
            <ColorFacts color={color} />
          </div>
        )}
        {value.kind !== 'leaf' && mode === 'tree' ? (
          <ValueTree
            root={value}
            encoding={encoding}
            isCovered={!!opened}
            onOpen={(leaf, label) => setOpened({ leaf, label })}
          />
        ) : text === '' ? (
          <p className={styles.nothing}>Empty</p>
        ) : mode === 'hex' ? (
          <HexView bytes={bytes} />
        ) : (
          <LongText text={text} isAnsi={mode === 'ansi'} />
        )}
      </div>
    </>
  );
}
