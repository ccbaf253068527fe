import { ListTree, Maximize2, Minimize2, PanelRight, SquareFunction } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { Notice } from '@/components/ui/notice';
import { Splitter } from '@/components/ui/splitter';
import { errorMessage } from '@/lib/engine/errors';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import { searchSteps } from '@/lib/plan/step-summary';
import { listSteps } from '@/lib/plan/steps';
import { AnalyzeButton } from './analyze-button';
import { useFindings } from './findings/use-findings';
import { GraphSearch } from './graph-search';
import { PlanGraph } from './graph/plan-graph';
import { SidePanel, type PanelTab } from './panel/side-panel';
import styles from './plan-viewer.module.css';
import { useAnalysis } from './use-analysis';

/** In a narrower viewer the side panel would crowd the graph, so it starts closed. */
const ROOM_FOR_PANEL_PX = 860;
/** A viewer smaller than this both ways has too little room to share with the panel, so it fills the window for it. */
const CRAMPED_PX = { width: 640, height: 560 };

export interface PlanViewerProps {
  plan: Plan;
  /** Absent for a pasted plan, which cannot be analyzed. */
  target?: ExplainTarget;
  /** Starts with the Expression steps unfolded. */
  showAllSteps?: boolean;
  /** With `onSelectStep`, the caller holds the selection; without it, the viewer does. */
  selectedStepId?: number;
  onSelectStep?: (stepId: number | undefined) => void;
  /** More content for the toolbar. */
  actions?: ReactNode;
}

/** A plan with its toolbar and side panel. Fills its parent. Give it a new `key` for an unrelated plan. */
export function PlanViewer(props: PlanViewerProps): ReactNode {
  const { target, actions } = props;
  const analysis = useAnalysis(target);
  const plan = analysis.plan ?? props.plan;
  const findings = useFindings(plan, target);
  const [ownSelection, setOwnSelection] = useState(props.selectedStepId);
  const selectedStepId = props.onSelectStep ? props.selectedStepId : ownSelection;
  const select = props.onSelectStep ?? setOwnSelection;

  const [showAllSteps, setShowAllSteps] = useState(props.showAllSteps ?? false);
  const [outline, setOutline] = useState(false);
  const [expanded, setExpanded] = useState<boolean | 'for-panel'>(false);
  const [query, setQuery] = useState('');
  const [chosenTab, setChosenTab] = useState<PanelTab | undefined>(selectedStepId === undefined ? undefined : 'step');
  const tab = chosenTab ?? (plan.summary && findings.length === 0 ? 'hot-spots' : 'findings');

  const viewer = useRef<HTMLDivElement>(null);
  const panelButton = useRef<HTMLButtonElement>(null);
  const [panelOpen, setPanelOpen] = useState<boolean>();
  useLayoutEffect(() => setPanelOpen(viewer.current!.clientWidth >= ROOM_FOR_PANEL_PX), []);
  useEffect(() => {
    if (!expanded) return;
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key === 'Escape' && !event.defaultPrevented) setExpanded(false);
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [expanded]);

  const steps = useMemo(() => listSteps(plan.root), [plan]);
  const found = useMemo(() => searchSteps(steps, query), [steps, query]);
  const matches = useMemo(() => (query.trim() ? new Set(found) : undefined), [found, query]);

  function analyze(): void {
    setChosenTab('hot-spots');
    analysis.start();
  }

  function openStep(): void {
    setChosenTab('step');
    openPanel();
  }

  function openPanel(): void {
    if (panelOpen) return;
    const { clientWidth, clientHeight } = viewer.current!;
    if (!expanded && clientWidth < CRAMPED_PX.width && clientHeight < CRAMPED_PX.height) setExpanded('for-panel');
    setPanelOpen(true);
  }

  function closePanel(): void {
    setPanelOpen(false);
    if (expanded === 'for-panel') setExpanded(false);
    panelButton.current?.focus();
  }

  return (
    <div ref={viewer} className={cx(styles.viewer, expanded && styles.expanded)}>
      <div className={styles.body}>
        <div className={styles.main}>
          <div className={styles.toolbar}>
            {target && <AnalyzeButton running={analysis.running} onStart={analyze} onStop={analysis.stop} />}
            {actions}
            <div className={styles.tools}>
              <GraphSearch
                label="Find a step"
                value={query}
                onChange={setQuery}
                matches={found}
                current={selectedStepId}
                onGoTo={select}
              />
              <IconButton
                size="sm"
                label="Show Expression steps"
                aria-pressed={showAllSteps}
                onClick={() => setShowAllSteps(!showAllSteps)}
              >
                <SquareFunction />
              </IconButton>
              <IconButton size="sm" label="Outline" aria-pressed={outline} onClick={() => setOutline(!outline)}>
                <ListTree />
              </IconButton>
              <IconButton
                size="sm"
                label={expanded ? 'Leave the full window' : 'Fill the window'}
                onClick={() => setExpanded(!expanded)}
              >
                {expanded ? <Minimize2 /> : <Maximize2 />}
              </IconButton>
              <IconButton
                ref={panelButton}
                size="sm"
                label="Side panel"
                aria-pressed={panelOpen === true}
                className={cx(!panelOpen && findings.length > 0 && styles.hasNews)}
                onClick={panelOpen ? closePanel : openPanel}
              >
                <PanelRight />
              </IconButton>
            </div>
          </div>
          {plan.cutOff && <Notice tone="warning">This plan is cut off, so steps or details may be missing.</Notice>}
          {analysis.error !== undefined && <Notice tone="error">{errorMessage(analysis.error)}</Notice>}
          {/* The graph chooses its direction for the room that the panel leaves it. */}
          {panelOpen !== undefined && (
            <PlanGraph
              plan={plan}
              findings={findings}
              matches={matches}
              outline={outline}
              showAllSteps={showAllSteps}
              selectedStepId={selectedStepId}
              onSelectStep={select}
              onOpenStep={openStep}
            />
          )}
        </div>
        {panelOpen && (
          <>
            <Splitter name="plan-panel" label="Side panel width" pane="right" className={styles.splitter} />
            <SidePanel
              className={styles.panel}
              plan={plan}
              target={target}
              findings={findings}
              step={steps.find(({ id }) => id === selectedStepId)}
              onSelectStep={select}
              tab={tab}
              onTabChange={setChosenTab}
              onClose={closePanel}
            />
          </>
        )}
      </div>
    </div>
  );
}
