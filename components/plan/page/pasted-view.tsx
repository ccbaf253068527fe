import type { ReactNode } from 'react';
import { ComparisonView } from '../compare/comparison-view';
import { ExplainOutputView } from '../output/explain-output-view';
import styles from './plan-page.module.css';
import type { Pasted } from './read-pasted';

export function PastedView({ pasted }: { pasted: Pasted }): ReactNode {
  return (
    <div className={styles.drawing}>
      {pasted.kind === 'comparison' ? (
        <ComparisonView comparison={pasted.comparison} />
      ) : (
        <ExplainOutputView output={pasted} showAllSteps />
      )}
    </div>
  );
}
