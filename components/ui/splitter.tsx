/**
 * The draggable edge of a pane. The size lives in the custom property `--pane-<name>` on the root, which the boot
 * script restores before the first paint; a panel library could restore it only after hydration, with a jump.
 */
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { cx } from './cx';
import { writePreference } from './preferences';
import styles from './splitter.module.css';

const KEY_STEP_PX = 24;

interface SplitterProps {
  /** The pane's style reads its size from `var(--pane-<name>, <default>)`, and sets its own bounds. */
  name: string;
  label: string;
  /** Where the pane is. It must be the splitter's sibling on that side. */
  pane: 'left' | 'right' | 'above';
  className?: string;
}

export function Splitter({ name, label, pane, className }: SplitterProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const drag = useRef<{ pointerPx: number; sizePx: number }>(undefined);
  const [percent, setPercent] = useState(0);
  const stacked = pane === 'above';
  const direction = pane === 'right' ? -1 : 1;

  useEffect(() => setPercent(measure(ref.current!, pane).percent), [pane]);

  const apply = (sizePx: number | undefined): void => {
    const size = sizePx === undefined ? null : `${Math.max(0, Math.round(sizePx))}px`;
    document.documentElement.style.setProperty(`--pane-${name}`, size);
  };
  const keep = (): void => {
    const { sizePx, percent } = measure(ref.current!, pane);
    setPercent(percent);
    writePreference(`pane-${name}`, `${Math.round(sizePx)}px`);
  };
  const pointerPx = (event: PointerEvent): number => (stacked ? event.clientY : event.clientX);

  const onKeyDown = (event: KeyboardEvent): void => {
    const steps: Record<string, number> = stacked ? { ArrowUp: -1, ArrowDown: 1 } : { ArrowLeft: -1, ArrowRight: 1 };
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    apply(measure(ref.current!, pane).sizePx + step * direction * KEY_STEP_PX);
    keep();
  };

  return (
    <div
      ref={ref}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={stacked ? 'horizontal' : 'vertical'}
      aria-valuenow={percent}
      className={cx(styles.splitter, className)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { pointerPx: pointerPx(event), sizePx: measure(event.currentTarget, pane).sizePx };
      }}
      onPointerMove={(event) => {
        if (drag.current) apply(drag.current.sizePx + (pointerPx(event) - drag.current.pointerPx) * direction);
      }}
      onLostPointerCapture={() => {
        drag.current = undefined;
        keep();
      }}
      onDoubleClick={() => {
        apply(undefined);
        writePreference(`pane-${name}`, undefined);
      }}
    />
  );
}

function measure(splitter: HTMLElement, pane: SplitterProps['pane']): { sizePx: number; percent: number } {
  const side = pane === 'above' ? 'height' : 'width';
  const element = pane === 'right' ? splitter.nextElementSibling : splitter.previousElementSibling;
  const sizePx = element?.getBoundingClientRect()[side] ?? 0;
  return { sizePx, percent: Math.round((100 * sizePx) / (splitter.parentElement!.getBoundingClientRect()[side] || 1)) };
}
