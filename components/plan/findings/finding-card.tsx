import { Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Finding } from '@/lib/plan/findings/finding';
import type { Step } from '@/lib/plan/model';
import styles from './findings.module.css';
import { SqlBlock } from './sql-block';

const SEVERITY_LOOKS = {
  high: { Icon: OctagonAlert, label: 'High' },
  medium: { Icon: TriangleAlert, label: 'Medium' },
  low: { Icon: Info, label: 'Low' },
};

interface FindingCardProps {
  finding: Finding;
  step: Step;
  selected: boolean;
  onSelect(): void;
  /** Actions that follow the remedy. */
  children?: ReactNode;
}

export function FindingCard({ finding, step, selected, onSelect, children }: FindingCardProps): ReactNode {
  const { title, severity, evidence, remedy, fix } = finding;
  const { Icon, label } = SEVERITY_LOOKS[severity];
  return (
    <article className={cx(styles.card, selected && styles.selected)} aria-label={title} data-finding={finding.rule}>
      <button type="button" className={styles.heading} aria-current={selected} onClick={onSelect}>
        <Icon className={styles[severity]} aria-hidden />
        <span className={styles.title}>{title}</span>
        <span className={styles.place}>
          <span className={styles[severity]}>{label}</span> · {step.read?.table ?? step.type}
        </span>
      </button>
      <dl className={styles.evidence}>
        {evidence.map(({ label, value, isSql, basis }, index) => (
          <div key={index}>
            <dt>{label}</dt>
            <dd>
              {isSql ? <code>{value}</code> : basis === 'estimated' ? <i>~{value}</i> : value}
              {basis && <span className={styles.basis}> {basis}</span>}
            </dd>
          </div>
        ))}
      </dl>
      <p className={styles.remedy}>
        {remedy.split('`').map((piece, index) => (index % 2 === 1 ? <code key={index}>{piece}</code> : piece))}
      </p>
      {fix && <SqlBlock label={fix.label} sql={fix.sql} canOpen={fix.kind === 'statements'} />}
      {children}
    </article>
  );
}
