import {
  ArrowDownWideNarrow,
  Box,
  Database,
  Funnel,
  Merge,
  Scissors,
  Sigma,
  Split,
  SquareFunction,
  type LucideIcon,
  type LucideProps,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { familyOf, type Family } from '@/lib/plan/steps';
import shared from '../graph.module.css';

const ICONS: Record<Family, LucideIcon> = {
  read: Database,
  filter: Funnel,
  join: Merge,
  aggregate: Sigma,
  sort: ArrowDownWideNarrow,
  limit: Scissors,
  expression: SquareFunction,
  route: Split,
  other: Box,
};

/** The sign of a step's family, in its colour. */
export function StepIcon({ type, ...rest }: LucideProps & { type: string }): ReactNode {
  const family = familyOf(type);
  const Icon = ICONS[family];
  return <Icon className={cx(shared.node, shared[family], shared.icon)} size={15} {...rest} />;
}
