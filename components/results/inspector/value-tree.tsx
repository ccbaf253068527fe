import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { copyText } from '@/components/ui/clipboard';
import { readColor, type ColorEncoding } from '@/lib/result/color';
import { encodeText, hexOfBytes, spellStrayBytes } from '@/lib/result/text';
import type { Branch, Leaf, Value } from '@/lib/result/value';
import { MarkedText } from '../marked-text';
import { Swatch } from '../rendering-swatch';
import styles from './inspector.module.css';
import { openAtFirst, treeRows, type TreeRow } from './tree-rows';

const PREVIEW_CHARACTERS = 200;
const INDENT_PX = 14;

const contentOf = (value: Value): string => (value.kind === 'leaf' ? (value.value ?? value.text) : value.text);

function Preview({ value, isOpen, encoding }: { value: Value; isOpen?: boolean; encoding: ColorEncoding }): ReactNode {
  const content = contentOf(value);
  // By code point, since half a pair would pass for a stray byte.
  const start = [...content.slice(0, 2 * PREVIEW_CHARACTERS)].slice(0, PREVIEW_CHARACTERS).join('');
  const color = readColor(start, encoding) ?? readColor(start, { space: 'hex' });
  const isState = value.type?.family === 'AggregateFunction';
  const look =
    value.kind !== 'leaf' || value.value === null ? 'faint' : value.isQuoted && !isState ? 'string' : 'number';
  return (
    <span className={styles.preview}>
      {color && <Swatch color={color} />}
      <span className={styles[look]}>
        {!isOpen && <MarkedText text={isState ? hexOfBytes(encodeText(start)) : start} />}
        {!isOpen && start.length < content.length && '…'}
      </span>
    </span>
  );
}

interface ValueTreeProps {
  root: Branch;
  encoding: ColorEncoding;
  /** An opened leaf hides the tree, which takes the focus back afterwards. */
  isCovered: boolean;
  onOpen(leaf: Leaf, label: string): void;
}

export function ValueTree({ root, encoding, isCovered, onOpen }: ValueTreeProps): ReactNode {
  const [open, setOpen] = useState(() => openAtFirst(root));
  const [activeId, setActiveId] = useState<string>();
  const rows = useMemo(() => treeRows(root, open), [root, open]);
  const treeId = useId();
  const tree = useRef<HTMLDivElement>(null);
  const wasCovered = useRef(false);
  useEffect(() => {
    if (wasCovered.current && !isCovered) tree.current?.focus();
    wasCovered.current = isCovered;
  }, [isCovered]);
  const at = Math.max(
    0,
    rows.findIndex(({ id }) => id === activeId),
  );
  const active = rows[at];
  if (!active) return <p className={styles.nothing}>Empty</p>;

  const activate = ({ id, value, label, isOpen }: TreeRow): void => {
    setActiveId(id);
    if (value?.kind === 'leaf') onOpen(value, label);
    else setOpen(new Set(isOpen ? [...open].filter((other) => other !== id) : [...open, id]));
  };
  const moveTo = (row: TreeRow | undefined): void => {
    if (!row) return;
    setActiveId(row.id);
    document.getElementById(treeId + row.id)?.scrollIntoView({ block: 'nearest' });
  };
  const keys: Record<string, () => void> = {
    ArrowDown: () => moveTo(rows[at + 1]),
    ArrowUp: () => moveTo(rows[at - 1]),
    Home: () => moveTo(rows[0]),
    End: () => moveTo(rows.at(-1)),
    ArrowRight: () => (active.isOpen === false ? activate(active) : moveTo(active.isOpen ? rows[at + 1] : undefined)),
    ArrowLeft: () => (active.isOpen ? activate(active) : moveTo(rows.find(({ id }) => id === active.parentId))),
    Enter: () => activate(active),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey) {
      if (event.key !== 'c' || !active.value) return;
      void copyText(spellStrayBytes(contentOf(active.value)));
    } else if (keys[event.key]) keys[event.key]!();
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={tree}
      role="tree"
      aria-label="Value"
      aria-activedescendant={treeId + active.id}
      tabIndex={0}
      className={styles.tree}
      onKeyDown={onKeyDown}
    >
      {rows.map((row) => (
        <div
          key={row.id}
          id={treeId + row.id}
          role="treeitem"
          aria-level={row.depth + 1}
          aria-expanded={row.isOpen}
          aria-selected={row === active}
          title={row.value?.type?.text}
          style={{ paddingLeft: 8 + row.depth * INDENT_PX }}
          onClick={() => activate(row)}
        >
          <span className={styles.twisty}>
            {row.isOpen ? <ChevronDown /> : row.isOpen === false && <ChevronRight />}
          </span>
          <span className={styles.key}>
            <MarkedText text={row.label} />
          </span>{' '}
          {row.value && <Preview value={row.value} isOpen={row.isOpen} encoding={encoding} />}
        </div>
      ))}
    </div>
  );
}
