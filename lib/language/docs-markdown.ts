import type { Argument, EntryDocs } from '@/lib/reference/model';

const code = (text: string, language = ''): string => `\`\`\`${language}\n${text}\n\`\`\``;

function typed({ description, types }: Omit<Argument, 'name'>): string {
  const names = types.map((type) => `\`${type}\``).join(', ');
  // A description may end in a table or a list, which the types must not run into.
  return [description, names].filter(Boolean).join(description.includes('\n') ? '\n\n' : ' ');
}

function list(title: string, items: Argument[] | undefined): string | undefined {
  const lines = items?.map((item) => `- \`${item.name}\`: ${typed(item).replaceAll('\n', '\n  ')}`);
  return lines && `**${title}**\n\n${lines.join('\n')}`;
}

/** An entry's docs with its first example, to show beside a suggestion. `name` is the spelling that was asked for. */
export function docsMarkdown(docs: EntryDocs, name: string): string {
  const example = docs.examples?.[0];
  return [
    docs.syntax && code(docs.syntax, 'sql'),
    name !== docs.name && `Alias of \`${docs.name}\`.`,
    docs.description,
    list('Parameters', docs.parameters),
    list('Arguments', docs.arguments),
    docs.returns && `**Result**\n\n${typed(docs.returns)}`,
    example && `**Example**\n\n${code(example.query, 'sql')}`,
    example?.response && code(example.response, 'text'),
    docs.introducedIn && `Since ClickHouse ${docs.introducedIn}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
