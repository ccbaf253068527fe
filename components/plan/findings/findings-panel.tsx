import { Check, CircleCheck, Minus } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import { RULES } from '@/lib/plan/findings/findings';
import type { Rule } from '@/lib/plan/findings/rule';
import type { Plan } from '@/lib/plan/model';
import { listSteps } from '@/lib/plan/steps';
import { FindingCard } from './finding-card';
import styles from './findings.module.css';
import { TryIndex } from './try-index';
import { useTableFacts } from './use-table-facts';

interface FindingsPanelProps {
  findings: Finding[];
  plan: Plan;
  target?: ExplainTarget;
  selectedStepId?: number;
  onSelectStep(id: number): void;
}

/** Fills a side panel. */
export function FindingsPanel({ findings, plan, target, selectedStepId, onSelectStep }: FindingsPanelProps): ReactNode {
  const facts = useTableFacts(plan, target);
  if (!facts) return <EmptyState icon={<Spinner />} title="Checking the plan…" />;

  const steps = listSteps(plan.root);
  const wasRun = steps.some(({ figures }) => figures?.rowsOut.kind === 'measured');
  const reads = steps.flatMap(({ read }) => (read?.table ? read : []));
  const lacksFacts = !target || reads.some(({ table }) => !facts.has(table!));
  const lacking = ({ needs }: Rule) =>
    needs === 'run' && !wasRun ? 'needs a run' : needs === 'table-facts' && lacksFacts ? 'needs the table' : undefined;
  const hints = [
    reads.some(({ pruning }) => pruning.length === 0) && !target && 'Explain with indexes = 1 to have filters checked.',
    !wasRun && `${target ? 'Analyze' : 'EXPLAIN ANALYZE'} runs the query, and finds more from its real rows and times.`,
  ].filter(Boolean);
  const checks = (
    <ul className={styles.checks} aria-label="Checks">
      {RULES.map((rule) => (
        <li key={rule.id}>
          {lacking(rule) ? <Minus aria-hidden /> : <Check aria-hidden />}
          {rule.looksFor}
          {lacking(rule) && <span className={styles.lacking}>{lacking(rule)}</span>}
        </li>
      ))}
    </ul>
  );

  return (
    <div className={styles.panel}>
      {findings.length === 0 ? (
        <div className={styles.clean}>
          <h3>
            <CircleCheck aria-hidden /> Nothing found
          </h3>
          <p>The plan shows none of the problems below on a read large enough to matter. {hints.join(' ')}</p>
          {checks}
        </div>
      ) : (
        <>
          {findings.map((finding) => {
            const step = steps.find(({ id }) => id === finding.stepId);
            return (
              step && (
                <FindingCard
                  key={`${finding.rule} ${step.id}`}
                  finding={finding}
                  step={step}
                  selected={step.id === selectedStepId}
                  onSelect={() => onSelectStep(step.id)}
                >
                  {finding.indexMayHelp && target && <TryIndex plan={plan} step={step} target={target} />}
                </FindingCard>
              )
            );
          })}
          <div className={styles.footer}>
            {hints.length > 0 && <p>{hints.join(' ')}</p>}
            <details>
              <summary>What was checked</summary>
              {checks}
            </details>
          </div>
        </>
      )}
    </div>
  );
}
