import type { ReactNode } from 'react';
import type { ExplainOutput } from '@/lib/plan/read-explain';
import { PipelineViewer } from '../pipeline/pipeline-viewer';
import { PlanViewer } from '../plan-viewer';
import { EstimateView, WhatIfView } from './estimates';
import { SyntaxTree } from './syntax-tree';
import { SyntaxView } from './syntax-view';

interface ExplainOutputViewProps {
  output: ExplainOutput;
  /** The query that was explained, for SYNTAX to be compared with. */
  query?: string;
  showAllSteps?: boolean;
}

/** The output of any EXPLAIN, drawn as suits its form. It sends nothing. Fills its parent. */
export function ExplainOutputView({ output, query, showAllSteps }: ExplainOutputViewProps): ReactNode {
  switch (output.kind) {
    case 'plan':
      return <PlanViewer plan={output.plan} showAllSteps={showAllSteps} />;
    case 'pipeline':
      return <PipelineViewer pipeline={output.pipeline} />;
    case 'estimate':
      return <EstimateView tables={output.tables} />;
    case 'whatif':
      return <WhatIfView whatIf={output.whatIf} />;
    case 'tree':
      return <SyntaxTree title={output.form === 'ast' ? 'Syntax tree' : 'Query tree'} roots={output.roots} />;
    case 'syntax':
      return <SyntaxView query={query} rewritten={output.sql} />;
  }
}
