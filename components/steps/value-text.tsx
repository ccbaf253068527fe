import type { ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import type { Computed } from '@/lib/steps/trace';

const SHOWN_CHARS = 120;
const TOOLTIP_CHARS = 2000;

const join = (value: Computed): string => (typeof value === 'string' ? value : `[${value.map(join).join(',')}]`);

/** A value as a literal. A long one is cut, and has more of itself as a tooltip. */
export function ValueText({ value, maxChars = SHOWN_CHARS }: { value: Computed; maxChars?: number }): ReactNode {
  const text = join(value);
  const isCut = text.length > maxChars;
  return (
    <span title={isCut ? text.slice(0, TOOLTIP_CHARS) : undefined}>
      <SqlText sql={text.slice(0, maxChars)} />
      {isCut && '…'}
    </span>
  );
}
