/** How a column is drawn. A cell that does not fit its column's rendering is drawn as text. */
import type { ColorEncoding } from './color';

export type Rendering =
  | { kind: 'text' }
  | { kind: 'number' }
  /** `scaleCharacters` is the length of a bar that fills the column. */
  | { kind: 'bar'; scaleCharacters: number; tintOf?(line: number): string | undefined }
  /** One colour, or an array of them. */
  | { kind: 'color'; encoding: ColorEncoding }
  | { kind: 'ansi' }
  /** Text in which a `#rrggbb` or an ANSI code is still drawn, though the sample had none. */
  | { kind: 'string' }
  /** The bytes of an aggregate state, in hex. */
  | { kind: 'bytes' };
