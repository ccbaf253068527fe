/** Reads a lesson's Markdown file. docs/lessons.md describes the format. */
import type { Exercise } from './exercise';

export interface LessonExercise {
  kind: 'exercise';
  /** `lesson/exercise`. Progress is stored under it. */
  id: string;
  exercise: Exercise;
  /** A likely mistake, which the tests expect to fail. */
  wrong: string;
}

export type Block = { kind: 'text'; markdown: string } | { kind: 'run' | 'plan'; sql: string } | LessonExercise;

export interface Lesson {
  id: string;
  title: string;
  summary: string;
  setup: string;
  blocks: Block[];
}

const FENCE = /^```sql ([a-z ]+)\n([^]*?)\n```$/gm;
const EXAMPLE = /^```sql (run|plan)\n([^]*?)\n```$/m;
const EXERCISE = /^## Exercise ([a-z\d-]+): (.+)\n/;

export function exercisesOf({ blocks }: Lesson): LessonExercise[] {
  return blocks.filter((block) => block.kind === 'exercise');
}

/** Parts a section into its prose and its labelled SQL. */
function readSection(text: string, labels: string[], place: string) {
  const sql = new Map([...text.matchAll(FENCE)].map(([, label, body]) => [label!, body!]));
  const unknown = [...sql.keys()].find((label) => !labels.includes(label));
  if (unknown) throw new Error(`${place}: “sql ${unknown}” is not one of ${labels.join(', ')}.`);
  const need = (label: string): string => {
    if (!sql.has(label)) throw new Error(`${place}: the block “sql ${label}” is missing.`);
    return sql.get(label)!;
  };
  return { prose: text.replace(FENCE, '').trim(), sql, need };
}

function readTeaching(section: string, place: string): Block[] {
  readSection(section, ['run', 'plan'], place);
  // Splitting at a pattern with two groups gives text, kind, SQL, text, and so on.
  return section.split(EXAMPLE).flatMap((part, at, parts): Block[] => {
    if (at % 3 === 1) return [{ kind: part as 'run' | 'plan', sql: parts[at + 1]! }];
    return at % 3 === 0 && part.trim() ? [{ kind: 'text', markdown: part.trim() }] : [];
  });
}

/** `fileName` is such as `10-strings.md`: the number orders the lessons, and the rest is the id. */
export function readLesson(fileName: string, markdown: string): Lesson {
  const id = fileName.replace(/^\d+-|\.md$/g, '');
  const [opening = '', ...sections] = markdown.replaceAll('\r\n', '\n').split(/^(?=## )/m);
  const head = readSection(opening, ['tables', 'data', 'hidden'], fileName);
  const [, title, summary] = /^# (.+)\n+([^]+)$/.exec(head.prose) ?? [];
  if (!title || !summary) throw new Error(`${fileName}: a lesson starts with “# Title” and a summary.`);
  const [setup, secondSetup] = ['data', 'hidden'].map((label) => `${head.need('tables')}\n${head.need(label)}`);

  const blocks = sections.flatMap((section): Block[] => {
    if (!section.startsWith('## Exercise ')) return readTeaching(section, fileName);
    const [heading, name, title] = EXERCISE.exec(section) ?? [];
    if (!heading) throw new Error(`${fileName}: an exercise starts with “## Exercise its-id: Title”.`);
    const labels = ['solution', 'solution ordered', 'wrong', 'slow'];
    const { prose, sql, need } = readSection(section.slice(heading.length), labels, `${fileName}, ${name}`);
    const [task, ...hints] = prose.split(/^Hint: /m).map((part) => part.trim());
    const ordered = sql.has('solution ordered');
    const solution = need(ordered ? 'solution ordered' : 'solution');
    const exercise = { title: title!, task: task!, setup: setup!, secondSetup, solution, hints, ordered };
    return [
      {
        kind: 'exercise',
        id: `${id}/${name}`,
        exercise: { ...exercise, slowQuery: sql.get('slow') },
        wrong: need('wrong'),
      },
    ];
  });
  return { id, title, summary, setup: setup!, blocks };
}
