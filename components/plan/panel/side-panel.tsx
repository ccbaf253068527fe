import { MousePointerClick, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import type { Plan, Step } from '@/lib/plan/model';
import { FindingsPanel } from '../findings/findings-panel';
import { HotSpots } from './hot-spots';
import styles from './panel.module.css';
import { StepDetails } from './step-details';

export type PanelTab = 'findings' | 'step' | 'hot-spots';

interface SidePanelProps {
  plan: Plan;
  target?: ExplainTarget;
  findings: Finding[];
  step?: Step;
  onSelectStep: (stepId: number | undefined) => void;
  tab: PanelTab;
  onTabChange: (tab: PanelTab) => void;
  onClose: () => void;
  className?: string;
}

export function SidePanel({
  plan,
  target,
  findings,
  step,
  onSelectStep,
  tab,
  onTabChange,
  onClose,
  className,
}: SidePanelProps): ReactNode {
  const selection = { plan, selectedStepId: step?.id, onSelectStep };
  return (
    <aside className={className} aria-label="Details">
      <Tabs.Root className={styles.panel} value={tab} onValueChange={(next) => onTabChange(next as PanelTab)}>
        <div className={styles.bar}>
          <Tabs.List className={styles.tabs} aria-label="Details">
            <Tabs.Trigger value="findings">
              Findings {findings.length > 0 && <span className={styles.count}>{findings.length}</span>}
            </Tabs.Trigger>
            <Tabs.Trigger value="step">Step</Tabs.Trigger>
            <Tabs.Trigger value="hot-spots">Hot spots</Tabs.Trigger>
          </Tabs.List>
          <IconButton size="sm" label="Close the panel" onClick={onClose}>
            <X />
          </IconButton>
        </div>
        {/* Kept mounted, so that an index being tried survives a look at a step. */}
        <Tabs.Content value="findings" className={styles.content} forceMount hidden={tab !== 'findings'}>
          <FindingsPanel findings={findings} target={target} {...selection} />
        </Tabs.Content>
        <Tabs.Content value="step" className={styles.content} key={step?.id}>
          {step ? (
            <StepDetails plan={plan} step={step} target={target} />
          ) : (
            <EmptyState icon={<MousePointerClick />} title="No step selected">
              Choose a card to see what the step does, and all that the engine says about it.
            </EmptyState>
          )}
        </Tabs.Content>
        <Tabs.Content value="hot-spots" className={styles.content}>
          <HotSpots canAnalyze={target !== undefined} {...selection} />
        </Tabs.Content>
      </Tabs.Root>
    </aside>
  );
}
