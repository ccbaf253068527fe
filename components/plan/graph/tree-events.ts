import type { ComponentProps, KeyboardEvent, MouseEvent } from 'react';
import type { Layout } from '@/lib/plan/layout/geometry';
import type { TreeNode } from './use-plan-tree';

export interface TreeActions {
  select: (stepId: number | undefined) => void;
  /** The user asked for a step's details, by a click or Enter. */
  open: (stepId: number) => void;
  toggle: (stepId: number) => void;
}

/** The position that an arrow key leads to, or `toggle` to collapse or expand in place. */
export type Move = (key: string, position: number) => number | 'toggle' | undefined;

/** Mouse and keyboard for an element whose items carry `data-step-id`: the same in the graph and in the outline. */
export function treeEvents(
  nodes: TreeNode[],
  actions: TreeActions,
  move: Move,
): Pick<ComponentProps<'g'> & ComponentProps<'div'>, 'onClick' | 'onKeyDown'> {
  const positionOf = (event: MouseEvent | KeyboardEvent) => {
    const id = (event.target as Element).closest('[data-step-id]')?.getAttribute('data-step-id');
    return nodes.findIndex(({ step }) => String(step.id) === id);
  };
  function toggle({ step }: TreeNode): void {
    actions.select(step.id);
    if (step.children.length > 0) actions.toggle(step.id);
  }
  return {
    onClick(event: MouseEvent) {
      const node = nodes[positionOf(event)];
      if (!node) return;
      // D3 swallows the press that would have moved the focus.
      focusStep(event.currentTarget, node.step.id);
      if ((event.target as Element).closest('[data-toggle]')) toggle(node);
      else actions.open(node.step.id);
    },
    onKeyDown(event: KeyboardEvent) {
      const position = positionOf(event);
      const node = nodes[position];
      if (!node || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
      const { key } = event;
      const ends: Record<string, number> = { Home: 0, End: nodes.length - 1 };
      const outcome = key === ' ' ? 'toggle' : key.startsWith('Arrow') ? (move(key, position) ?? position) : ends[key];
      if (key === 'Enter') actions.open(node.step.id);
      else if (key === 'Escape' && (event.target as Element).ariaSelected === 'true') actions.select(undefined);
      else if (outcome === 'toggle') toggle(node);
      else if (outcome === undefined) return;
      else {
        const { id } = (nodes[outcome] ?? node).step;
        actions.select(id);
        focusStep(event.currentTarget, id);
      }
      event.preventDefault();
    },
  };
}

function focusStep(tree: Element, stepId: number): void {
  tree.querySelector<HTMLElement>(`[data-step-id="${stepId}"]`)?.focus({ preventScroll: true });
}

/** Along the flow, the arrows follow the rows. Across it, they go to the nearest card of another branch. */
export function moveInGraph(nodes: TreeNode[], { boxes, flow }: Layout): Move {
  const [upstream, downstream, before] =
    flow === 'down' ? ['ArrowUp', 'ArrowDown', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight', 'ArrowUp'];
  const [across, breadth, along] = flow === 'down' ? (['x', 'width', 'y'] as const) : (['y', 'height', 'x'] as const);
  return (key, position) => {
    if (key === downstream) return nodes[position]!.parent;
    if (key === upstream) return nodes[position + 1]?.parent === position ? position + 1 : undefined;
    const here = boxes[position]!;
    let nearest: { position: number; distance: number } | undefined;
    for (const [other, box] of boxes.entries()) {
      const gap =
        key === before ? here[across] - box[across] - box[breadth] : box[across] - here[across] - here[breadth];
      const distance = gap + Math.abs(box[along] - here[along]);
      if (gap >= 0 && (!nearest || distance < nearest.distance)) nearest = { position: other, distance };
    }
    return nearest?.position;
  };
}

/** As in any tree view. */
export function moveInOutline(nodes: TreeNode[]): Move {
  return (key, position) => {
    const { parent, collapsedSteps } = nodes[position]!;
    const isOpen = nodes[position + 1]?.parent === position;
    if (key === 'ArrowLeft') return isOpen ? 'toggle' : parent;
    if (key === 'ArrowRight') return collapsedSteps > 0 ? 'toggle' : isOpen ? position + 1 : undefined;
    return position + (key === 'ArrowDown' ? 1 : -1);
  };
}
