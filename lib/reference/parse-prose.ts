/** Finds the forms, arguments and examples of an entry that the engine documents only in prose. */
import type { Argument, EntryDocs, Example } from './model';
import { parseSignatures } from './signature';

const FENCE = /^[ \t]*```[ \t]*(\w*).*\n([^]*?)^[ \t]*```/gm;
const HEADING = /^(?:#{1,6} +(.+)|\*\*([^*\n]+)\*\*:? *)$/gm;
const ARGUMENTS_TITLE = /\b(?:arguments?|parameters?)\b/i;
const TABLE_ROW = /^\| *([^|\n]+?) *\|(.+)$/gm;
const LIST_ITEM = /^(?:[-*] +(`[^`\n]+`|\w+)|(`[^`\n]+`)) *(?:[—–:]|- ) *(.+)$/gm;
const STATEMENT = /^(?:--.*\s+)*(?:SELECT|WITH|CREATE|INSERT|DESC|DESCRIBE|SET)\b/i;
/** `[IF NOT EXISTS]` or `...` shows a template, which does not run. */
const TEMPLATE = /\[(?:IF NOT EXISTS|ON CLUSTER|db\.|SETTINGS|,)|\.\.\./;

interface Section {
  title: string;
  text: string;
  blocks: { language: string; code: string }[];
}

function sectionsOf(markdown: string): Section[] {
  // A comment in a block of code may look like a heading.
  const prose = markdown.replace(FENCE, (block) => ' '.repeat(block.length));
  const headings = Array.from(prose.matchAll(HEADING), (it) => ({ title: (it[1] ?? it[2])!, start: it.index }));
  return [{ title: '', start: 0 }, ...headings].map(({ title, start }, index) => {
    const text = markdown.slice(start, headings[index]?.start);
    const blocks = Array.from(text.matchAll(FENCE), (it) => ({ language: it[1]!.toLowerCase(), code: it[2]! }));
    return { title, text, blocks };
  });
}

function formsIn(sections: Section[], names: string[]): string[] {
  const codeOf = (chosen: Section[]): string[] => chosen.flatMap((it) => it.blocks.map((block) => block.code));
  const inline = (chosen: Section[]): string[] =>
    chosen.flatMap((it) => Array.from(it.text.matchAll(/`(\w+\([^`\n]*\))`/g), (span) => span[1]!));
  const titled = sections.filter((section) => /syntax/i.test(section.title));
  const bare = codeOf(sections).filter((code) => /^\s*\w+ ?\(/.test(code));
  for (const sources of [codeOf(titled), inline(titled), bare, inline(sections.slice(0, 1))]) {
    const forms = parseSignatures(sources.join('\n'), names);
    if (forms.length > 0) return forms.map((form) => form.label);
  }
  return [];
}

function argumentsIn(sections: Section[]): Argument[] {
  const found = new Map<string, Argument>();
  const add = (written: string, description: string): void => {
    const name = written.replace(/[`*]/g, '');
    if (!found.has(name)) found.set(name, { name, description: description.trim(), types: [] });
  };
  for (const { title, text } of sections.filter((section) => ARGUMENTS_TITLE.test(section.title))) {
    if (/^(?:query|engine) clauses|settings/i.test(title)) continue;
    const [header, , ...rows] = Array.from(text.matchAll(TABLE_ROW));
    const cellsOf = (row: RegExpMatchArray): string[] => row[2]!.split(/(?<!\\)\|/);
    const column = header ? cellsOf(header).findIndex((cell) => /description/i.test(cell)) : -1;
    for (const row of rows) add(row[1]!, cellsOf(row)[Math.max(column, 0)] ?? '');
    for (const item of text.matchAll(LIST_ITEM)) add((item[1] ?? item[2])!, item[3]!);
  }
  return [...found.values()];
}

function examplesIn(sections: Section[]): Example[] {
  const blocks = sections.flatMap(({ title, blocks }) => blocks.map((block) => ({ ...block, title })));
  return blocks.flatMap(({ language, code, title }, index) => {
    const query = code.trim();
    if (language !== 'sql' || /syntax/i.test(title) || !STATEMENT.test(query) || TEMPLATE.test(query)) return [];
    const next = blocks[index + 1];
    const isAnswer = next && next.language !== 'sql' && (next.language === 'response' || /^\s*┌/.test(next.code));
    return [{ title, query, response: isAnswer ? next.code.trimEnd() : '' }];
  });
}

/** Fills what `docs` lacks from its description. */
export function withProseParts(docs: EntryDocs): EntryDocs {
  const sections = sectionsOf(docs.description);
  const syntax = docs.syntax ?? (formsIn(sections, [docs.name, ...(docs.aliases ?? [])]).join('\n') || undefined);
  const squeezed = (text: string): string => text.replace(/[\s;]+/g, '');
  const repeatsSyntax = ({ title, text, blocks }: Section): boolean =>
    /^syntax:?$/i.test(title) &&
    squeezed(blocks.map((block) => block.code).join('')) === squeezed(syntax ?? ' -') &&
    squeezed(text.replace(FENCE, '').replace(HEADING, '')) === '';
  const description = sections
    .map((section) => (repeatsSyntax(section) ? '' : section.text))
    .join('')
    .replace(/^#+ Description\s+/, '');
  if (docs.arguments || docs.examples) return { ...docs, syntax, description };

  const [found, examples] = [argumentsIn(sections), examplesIn(sections)];
  return {
    ...docs,
    syntax,
    description,
    arguments: found.length > 0 ? found : undefined,
    examples: examples.length > 0 ? examples : undefined,
    partsInProse: found.length + examples.length > 0 || undefined,
  };
}

/** The first paragraphs of a description, up to its first heading, table or block of code. */
export function summaryOf(description: string, maxLength: number): string {
  const kept: string[] = [];
  for (const paragraph of description.split(/\n{2,}/)) {
    const isProse = !/^\s*(?:#|\||>|\*\*[^*\n]+\*\*:?\s*$)|```/.test(paragraph);
    if (kept.length > 0 && (!isProse || kept.join('').length + paragraph.length > maxLength)) break;
    if (isProse) kept.push(paragraph);
  }
  // A last line such as "For example:" would lead to nothing.
  if (kept.length > 1 && /[:,]\s*$/.test(kept.at(-1)!)) kept.pop();
  return kept.join('\n\n');
}
