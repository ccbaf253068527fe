import { KIND_LABELS } from '@/lib/reference/lookup';
import type { Argument, EntryDocs } from '@/lib/reference/model';
import { summaryOf } from '@/lib/reference/parse-prose';
import { MISSING_NOTE, provenanceOf, type Entry } from './entry';
import type { SchemaCard } from './hover-schema';

const MAX_SUMMARY_LENGTH = 420;
const MAX_SYNTAX_LINES = 6;

/** The fence is longer than any run of backticks in the text, so nothing in it can end the block. */
function code(text: string, language = ''): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Markdown that shows exactly `text`: no mark-up, tag or link in it takes effect. */
export function plainMarkdown(text: string): string {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim().replace(/[!-/:-@[-`{-~]/g, '\\$&'));
  return lines.filter(Boolean).join('  \n');
}

/** An argument's or a result's description, and then its types. */
export function typedMarkdown({ description, types }: Omit<Argument, 'name'>): string {
  const names = types.map((type) => `\`${type}\``).join(', ');
  // A description may end in a table or a list, which the types must not run into.
  return [description, names].filter(Boolean).join(description.includes('\n') ? '\n\n' : ' ');
}

function list(title: string, items: Argument[] | undefined): string | undefined {
  const lines = items?.map((item) => `- \`${item.name}\`: ${typedMarkdown(item).replaceAll('\n', '\n  ')}`);
  return lines && `**${title}**\n\n${lines.join('\n')}`;
}

/** An entry's docs with its first example, to show beside a suggestion. `name` is the spelling that was asked for. */
export function docsMarkdown(docs: EntryDocs, name: string): string {
  const example = docs.examples?.[0];
  return [
    docs.syntax && code(docs.syntax, 'sql'),
    name !== docs.name && `Alias of \`${docs.name}\`.`,
    docs.partsInProse ? summaryOf(docs.description, MAX_SUMMARY_LENGTH) : docs.description,
    list('Parameters', docs.parameters),
    list('Arguments', docs.arguments),
    docs.returns && `**Result**\n\n${typedMarkdown(docs.returns)}`,
    example && `**Example**\n\n${code(example.query, 'sql')}`,
    example?.response && code(example.response, 'text'),
    docs.introducedIn && `Since ClickHouse ${docs.introducedIn}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** What kind of thing an entry is, and the few facts that fit on one line. */
export function factsOf({ kind, docs }: Entry): string[] {
  const { setting, format, category, introducedIn } = docs ?? {};
  return [
    KIND_LABELS[kind],
    kind === 'function' && category,
    setting && `${setting.type}, default ${setting.default || 'empty'}`,
    setting && setting.tier !== 'Production' && setting.tier,
    format && [format.input && 'Input', format.output && 'Output'].filter(Boolean).join(' and '),
    introducedIn && `Since ${introducedIn}`,
  ].filter((fact): fact is string => !!fact);
}

/** An entry in brief. */
export function entryMarkdown(entry: Entry): string {
  const { docs } = entry;
  const lines = (entry.definition ?? entry.syntax ?? entry.name).split('\n');
  const syntax = lines.length > MAX_SYNTAX_LINES ? [...lines.slice(0, MAX_SYNTAX_LINES), '-- …'] : lines;
  return [
    code(syntax.join('\n'), 'sql'),
    entry.missing && `**${MISSING_NOTE}**`,
    plainMarkdown(provenanceOf(entry) ?? ''),
    docs && summaryOf(docs.description, MAX_SUMMARY_LENGTH),
    ...entry.combinators.map((combinator) => `**-${combinator.name}**: ${combinator.description}`),
    entry.combinators.length === 0 && docs?.returns && `**Result**: ${typedMarkdown(docs.returns)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function cardMarkdown({ declaration, facts, comment = '' }: SchemaCard): string {
  return [code(declaration, 'sql'), plainMarkdown(comment), plainMarkdown(facts.join(' · '))]
    .filter(Boolean)
    .join('\n\n');
}
