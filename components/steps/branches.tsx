import type { CSSProperties, ReactNode } from 'react';
import type { Step } from '@/lib/steps/steps';
import styles from './steps.module.css';

/** One row's share of the lines that lead from each step down to the step that takes its value. */
export function Branches({ step, above }: { step: Step; above: Step[] }): ReactNode {
  const isFedFromAbove = (call: Step): boolean => above.some(({ parent }) => parent === call);
  const lines: { shape: 'end' | 'turn' | 'through'; depth: number }[] = [];
  if (isFedFromAbove(step)) lines.push({ shape: 'end', depth: step.depth });
  if (step.parent) lines.push({ shape: 'turn', depth: step.parent.depth });
  for (let call = step.parent; call; call = call.parent) {
    if (isFedFromAbove(call)) lines.push({ shape: 'through', depth: call.depth });
  }
  return lines.map(({ shape, depth }, index) => (
    <span key={index} className={styles.branch} data-shape={shape} style={{ '--depth': depth } as CSSProperties} />
  ));
}
