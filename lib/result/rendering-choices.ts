/** What a user chose to see a column as. It is plain JSON that links carry, so its forms must last. */
import { SPACE_NAMES, type ColorSpace } from './color';

export type RenderingChoice =
  | { as: 'raw' | 'hex' | 'ansi' }
  /** `tintBy` names a column of colours. */
  | { as: 'bar'; tintBy?: string }
  /** Without a gamma, that of the query, or else the engine's default. */
  | { as: ColorSpace; gamma?: number };

/** By column name. A column that is left out is drawn automatically. */
export type RenderingChoices = Record<string, RenderingChoice>;

/** The column's choice. Choices may come from a link, so one that makes no sense counts as none. */
export function choiceFor(choices: RenderingChoices, name: string): RenderingChoice | undefined {
  const choice = Object.hasOwn(choices, name) ? choices[name] : undefined;
  if (!choice || !['raw', 'hex', 'ansi', 'bar', ...Object.keys(SPACE_NAMES)].includes(choice.as)) return undefined;
  const gamma = 'gamma' in choice ? choice.gamma : undefined;
  return gamma === undefined || (Number.isFinite(gamma) && gamma > 0) ? choice : undefined;
}

export function withChoice(choices: RenderingChoices, name: string, choice?: RenderingChoice): RenderingChoices {
  const others = Object.entries(choices).filter(([key]) => key !== name);
  return Object.fromEntries(choice ? [...others, [name, choice]] : others);
}
