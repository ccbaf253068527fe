import type { MenuItem } from '@/components/ui/menu';
import { DEFAULT_GAMMA, SPACE_NAMES } from '@/lib/result/color';
import { shapeOf } from '@/lib/result/pick-renderings';
import type { Rendering } from '@/lib/result/rendering';
import { choiceFor, withChoice, type RenderingChoice, type RenderingChoices } from '@/lib/result/rendering-choices';
import type { Column } from '@/lib/result/table-result';

const COMMON_GAMMAS = [1, 1.8, DEFAULT_GAMMA, 2.4];

interface RenderingMenuOptions {
  columns: Column[];
  /** The index of the column whose menu this is. */
  column: number;
  /** From `useRenderings`. */
  renderings: Rendering[];
  choices: RenderingChoices;
  onChange(choices: RenderingChoices): void;
}

/** The column menu's items that set or clear a rendering. There are none for a type that has only one. */
export function renderingMenuItems({
  columns,
  column,
  renderings,
  choices,
  onChange,
}: RenderingMenuOptions): MenuItem[] {
  const { name, type } = columns[column]!;
  const [shape, rendering, choice] = [shapeOf(type), renderings[column], choiceFor(choices, name)];
  if (shape === 'number' || shape === 'other') return [];
  const item = (label: string, next: RenderingChoice | undefined, checked = choice?.as === next?.as): MenuItem => ({
    label,
    checked,
    onSelect: () => onChange(withChoice(choices, name, next)),
  });

  const items: MenuItem[] = [{ heading: 'Show as' }, item('Automatic', undefined), item('Raw text', { as: 'raw' })];
  if (shape === 'string') items.push(item('Bar', { as: 'bar' }), item('ANSI colours', { as: 'ansi' }));
  if (shape === 'string' || shape === 'strings') items.push(item('Hex colour', { as: 'hex' }));
  if (shape === 'triples') {
    items.push(...(['oklch', 'oklab', 'srgb'] as const).map((as) => item(`${SPACE_NAMES[as]} colour`, { as })));
  }
  if (rendering?.kind === 'color' && rendering.encoding.space !== 'hex' && rendering.encoding.space !== 'srgb') {
    const { space, gamma: current } = rendering.encoding;
    const gammas = [...new Set([...COMMON_GAMMAS, current])].sort((a, b) => a - b);
    items.push(
      { heading: 'Gamma' },
      ...gammas.map((gamma) => item(`${gamma}`, { as: space, gamma }, gamma === current)),
    );
  }
  if (rendering?.kind === 'bar') {
    const current = choice?.as === 'bar' ? choice.tintBy : undefined;
    for (const [index, other] of columns.entries()) {
      if (renderings[index]?.kind !== 'color' || other.type.startsWith('Array')) continue;
      const isOn = other.name === current;
      items.push(item(`Tint by ${other.name}`, isOn ? { as: 'bar' } : { as: 'bar', tintBy: other.name }, isOn));
    }
  }
  return items;
}
