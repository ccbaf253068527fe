import { useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { useWidth } from '@/components/results/use-width';
import { Button } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { formatBytes, formatCount } from '@/lib/format';
import { compression, layoutTiles, type SpaceNode } from '@/lib/system/views/space-tree';
import { Bar } from './bar';
import styles from './space-map.module.css';

const HEIGHT_PX = 420;
const MIN_LABEL_PX = { width: 44, height: 22 };
const MIN_RATIO_WIDTH_PX = 104;
const LISTED_AT_A_TIME = 200;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

const idOf = ({ path, isRest }: SpaceNode): string => JSON.stringify([path, isRest]);

function ratioOf(node: SpaceNode): string | undefined {
  return compression(node)?.toLocaleString('en-US', { maximumSignificantDigits: 2 }).concat('×');
}

export function describeNode(node: SpaceNode): string {
  const ratio = ratioOf(node);
  const packed = ratio && `compressed ${ratio} from ${formatBytes(node.uncompressedBytes)}`;
  return [`${formatBytes(node.bytes)} on disk`, packed, node.detail].filter(Boolean).join(' · ');
}

interface TreemapProps {
  ref: Ref<HTMLDivElement>;
  focus: SpaceNode;
  colorOf(node: SpaceNode): string;
  /** Unset at the last level. */
  onOpen?(path: string[]): void;
  onPoint(node: SpaceNode | undefined): void;
}

/** The tiles are for the pointer. The list beside them has every child, however small, and serves the keyboard. */
export function Treemap({ ref, focus, colorOf, onOpen, onPoint }: TreemapProps): ReactNode {
  const map = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLOListElement>(null);
  const tiles = layoutTiles(focus, useWidth(map), HEIGHT_PX);
  const [pointedId, setPointedId] = useState<string>();
  const [limit, setLimit] = useState(LISTED_AT_A_TIME);
  const children = focus.children ?? [];
  const largestBytes = Math.max(1, ...tiles.filter(({ isGroup }) => !isGroup).map(({ node }) => node.bytes));

  function point(node: SpaceNode | undefined): void {
    setPointedId(node && idOf(node));
    onPoint(node);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...list.current!.querySelectorAll('button')];
    buttons[Math.max(0, buttons.indexOf(event.target as HTMLButtonElement) + step)]?.focus();
  }

  const pointerProps = (node: SpaceNode) => ({
    onPointerEnter: () => point(node),
    onPointerLeave: () => point(undefined),
    onClick: () => (onOpen && !node.isRest ? onOpen(node.path) : point(node)),
  });
  return (
    <div
      ref={ref}
      role="group"
      aria-label={`Treemap of ${focus.name}`}
      tabIndex={-1}
      className={styles.stage}
      onKeyDown={onKeyDown}
    >
      <div ref={map} className={styles.map} style={{ height: HEIGHT_PX }} aria-hidden>
        {tiles.map(({ node, isGroup, x, y, width, height }) => (
          <div
            key={idOf(node)}
            data-tile={node.name}
            className={cx(
              styles.tile,
              isGroup && styles.group,
              node.isRest && styles.rest,
              onOpen && styles.opens,
              idOf(node) === pointedId && styles.pointed,
            )}
            style={
              {
                left: x,
                top: y,
                width,
                height,
                '--hue': colorOf(node),
                '--weight': Math.sqrt(node.bytes / largestBytes),
              } as CSSProperties
            }
            {...pointerProps(node)}
          >
            {width >= MIN_LABEL_PX.width && height >= MIN_LABEL_PX.height && (
              <p>
                <strong>{node.name}</strong>
                {(isGroup || height >= MIN_LABEL_PX.height * 2) && (
                  <span>
                    {[formatBytes(node.bytes), width >= MIN_RATIO_WIDTH_PX && ratioOf(node)]
                      .filter(Boolean)
                      .join(' · ')}
                  </span>
                )}
              </p>
            )}
          </div>
        ))}
      </div>
      <ol ref={list} aria-label={`Inside ${focus.name}`} className={styles.list} style={{ maxHeight: HEIGHT_PX }}>
        {children.slice(0, limit).map((node, index) => (
          <li key={idOf(node)}>
            <button
              type="button"
              tabIndex={index === 0 ? 0 : -1}
              aria-label={`${node.name}: ${describeNode(node)}`}
              className={cx(idOf(node) === pointedId && styles.pointed)}
              onFocus={() => point(node)}
              onBlur={() => point(undefined)}
              {...pointerProps(node)}
            >
              <strong>{node.name}</strong>
              <small>{ratioOf(node)}</small>
              <span>{formatBytes(node.bytes)}</span>
              <Bar share={node.bytes / focus.bytes} color={colorOf(node)} />
            </button>
          </li>
        ))}
        {children.length > limit && (
          <li>
            <Button variant="ghost" size="sm" onClick={() => setLimit(limit + LISTED_AT_A_TIME)}>
              Show more ({formatCount(children.length - limit)} left)
            </Button>
          </li>
        )}
      </ol>
    </div>
  );
}
