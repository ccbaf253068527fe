/** An exercise, from a lesson or from a link. Links hold this shape, so a field may be added but never changed. */
import * as z from 'zod/mini';

const MAX_HINTS = 20;
export const MAX_EXERCISE_TITLE_CHARS = 200;
const sql = z.string().check(z.maxLength(100_000));
const prose = z.string().check(z.maxLength(10_000));

export const exerciseSchema = z.object({
  title: z.string().check(z.maxLength(MAX_EXERCISE_TITLE_CHARS)),
  /** Markdown, as are the hints. */
  task: prose,
  /** A script that creates and fills the tables. */
  setup: sql,
  /** The same tables with other rows, which a typed-in constant cannot match. */
  secondSetup: z.optional(sql),
  solution: sql,
  hints: z.pipe(z.array(z.any()).check(z.maxLength(MAX_HINTS)), z.array(prose)),
  /** Whether the order of the rows counts. */
  ordered: z.optional(z.boolean()),
  /** The query to start from. An answer must read fewer granules than it does. */
  slowQuery: z.optional(sql),
});

export type Exercise = z.output<typeof exerciseSchema>;
